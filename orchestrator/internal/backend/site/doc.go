// Package site owns one machine's part of an emulated network: a namespace per
// node, the links between them, and the agent processes that run the nodes.
//
// The namespaces have no names. They last while a descriptor or a process refers
// to them, so nothing outlives the site's process and its agents.
package site
