// Package pb owns the messages for plans and measurements, generated from proto/.
package pb
