// Command custom-policy is ndnlab with one more admission policy, quorum.
package main

import "ndnlab"

func main() { ndnlab.Main(quorum()) }
