// Package manage owns the conversation with a real forwarder, in NFD's management protocol.
package manage

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"net"
	"time"

	"ndnlab/internal/core/ndn"
)

const statusOK = 200

// client sends one request at a time over a stream face.
type client struct {
	conn    net.Conn
	frames  *bufio.Scanner
	timeout time.Duration // of each exchange
	serial  uint32
}

func newClient(conn net.Conn, timeout time.Duration) *client {
	c := &client{conn: conn, frames: bufio.NewScanner(conn), timeout: timeout}
	c.frames.Split(ndn.SplitStream)
	return c
}

// exchange sends the Interests in others and then the one in last, and returns the content of
// the answer to last. That content is valid until the next call. A forwarder handles a face's
// packets in order, so every cached answer to the others arrives first, and seen gets its
// name.
func (c *client) exchange(others, last []byte, seen func(ndn.Name)) ([]byte, error) {
	var asked ndn.Interest
	err := cmp.Or(asked.Parse(last), c.conn.SetDeadline(time.Now().Add(c.timeout)))
	if err == nil {
		_, err = c.conn.Write(append(others, last...))
	}
	for err == nil && c.frames.Scan() {
		var frame ndn.Frame
		var data ndn.Data
		switch {
		case frame.Parse(c.frames.Bytes()) != nil || data.Parse(frame.Payload) != nil: // such as a Nack
		case data.Name.HasPrefix(asked.Name):
			return data.Content, nil
		case seen != nil:
			seen(data.Name)
		}
	}
	return nil, cmp.Or(err, c.frames.Err(), io.ErrUnexpectedEOF)
}

// do sends a command and checks the response. doing completes the error "could not ...".
func (c *client) do(doing string, command ndn.Command) (ndn.Response, error) {
	return c.doAfter(doing, nil, command, nil)
}

func (c *client) doAfter(doing string, others []byte, command ndn.Command, seen func(ndn.Name)) (r ndn.Response, err error) {
	c.serial++
	content, err := c.exchange(others, command.Append(nil, c.serial), seen)
	if err == nil {
		err = r.Parse(content)
	}
	if err == nil && r.Code != statusOK {
		err = fmt.Errorf("it answered %d %q", r.Code, r.Text)
	}
	if err != nil {
		return r, fmt.Errorf("could not %s: %w", doing, err)
	}
	return r, nil
}
