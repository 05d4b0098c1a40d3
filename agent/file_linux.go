package agent

import (
	"bytes"
	"io"
	"net/url"
	"slices"

	"ndnlab/internal/rpc"
)

// maxChunk keeps a message far below gRPC's limit.
const maxChunk = 256 << 10

// file returns a writer that appends to one of a member's files in the result set,
// which may be on another machine.
func (h *hostedNodes) file(member int, suffix string) io.Writer {
	return resultFile{h.service, url.PathEscape(h.plan.GetNodes()[member].GetName()) + suffix}
}

type resultFile struct {
	service *service
	name    string
}

func (f resultFile) Write(data []byte) (int, error) {
	for chunk := range slices.Chunk(data, maxChunk) {
		select {
		case f.service.chunks <- &rpc.FileChunk{Name: f.name, Data: bytes.Clone(chunk)}:
		case <-f.service.life.Done():
			return 0, io.ErrClosedPipe
		}
	}
	return len(data), nil
}
