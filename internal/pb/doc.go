// Package pb owns the messages for plans and measurements, generated from proto/,
// and the few methods that every reader of a plan must agree on.
package pb
