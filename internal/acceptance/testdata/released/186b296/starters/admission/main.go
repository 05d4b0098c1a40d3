// Command ndnlab-admission-starter is the whole of ndnlab with one more policy, admission-starter.
//
//	go test ./...
//	go run . run experiment.yaml --backend sim
//	go doc -all ndnlab/policy
//
// The folder ndnlab is a copy of ndnlab's source. Keep it with these files.
package main

import "ndnlab"

func main() { ndnlab.Main(definition()) }
