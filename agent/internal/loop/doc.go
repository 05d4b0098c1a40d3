// Package loop owns the event loop that drives many nodes on real UDP sockets,
// holds packets for their links' delay, and measures how late it is.
//
// Two clocks meet here. Wall time counts from the loop's creation; the nodes see
// experiment time, which counts from the start of traffic and runs TimeScale
// times slower. Nodes are told when a packet arrived or a timer was due, not when
// the loop got round to it, so a short stall does not spread.
package loop
