// Package loop owns the event loop that drives many nodes on real UDP sockets, holds packets
// for their links' delay, and measures how late it is.
//
// It uses two clocks. Wall time counts from the loop's creation. The nodes see experiment
// time, which counts from the start of traffic and runs TimeScale times slower. Nodes are told
// when a packet arrived or a timer was due, not when the loop handled it, so a short stall
// does not shift the events that follow.
//
// A direction is one way along a link: link i has the directions 2i and 2i+1, so direction^1
// is the way back.
package loop
