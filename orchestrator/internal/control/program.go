package control

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"time"

	"ndnlab/internal/pb"
	"ndnlab/internal/units"
)

// maxLine bounds an answer, in bytes. A question about 100,000 faces has 25 MB.
const maxLine = 64 << 20

// Config says which program to run for one run.
type Config struct {
	Program  *pb.Program
	Timeout  time.Duration // to start, to answer, and to exit
	Duration time.Duration // of the run, and so the time of the last question
	Network  Network
	Log      string // the file for its standard error
}

// fault is something that the program did wrong.
type fault string

func (f fault) Error() string { return "the controller " + string(f) }

func faultf(format string, args ...any) error { return fault(fmt.Sprintf(format, args...)) }

// Program is a controller that serves one run.
type Program struct {
	config   Config
	protocol *protocol
	process  *process
	stderr   errorLog
	life     context.Context
	fail     context.CancelCauseFunc

	awaited  atomic.Pointer[pb.Question] // from when it is asked until a line comes
	answers  chan *pb.Answer
	finished chan struct{} // closed when its output has ended
	line     []byte        // reused for each question
	sent     int           // bytes of the next question that awaitStart has already sent
}

// Run starts a controller program, calls play with it, and leaves no process behind. play runs
// the experiment and asks the questions. Its context ends as soon as the program breaks the
// protocol.
func Run(ctx context.Context, c Config, play func(context.Context, *Program) error) error {
	p := &Program{
		config: c, protocol: newProtocol(c.Network), stderr: errorLog{path: c.Log},
		answers: make(chan *pb.Answer, 1), finished: make(chan struct{}),
	}
	var err error
	if p.process, err = startProcess(c.Program, &p.stderr); err != nil {
		return fmt.Errorf("the controller could not be started: %w", err)
	}
	p.life, p.fail = context.WithCancelCause(ctx)
	defer p.fail(nil)
	go p.listen()
	if err = p.awaitStart(); err == nil {
		err = play(p.life, p)
	}
	if err == nil {
		p.awaitExit()
	}
	cause, faulty := errors.AsType[fault](context.Cause(p.life))
	p.process.kill()
	p.process.closePipes()
	<-p.finished
	if lastWords := p.stderr.close(); faulty {
		return fmt.Errorf("%w%s", cause, lastWords)
	}
	return err
}

// awaitStart sends the first question's opening brace, and waits until that has been
// read. An emulated run thus begins only once the program has loaded its libraries.
func (p *Program) awaitStart() error {
	p.sent, _ = p.process.input.WriteString("{")
	deadline := time.Now().Add(p.config.Timeout)
	for !p.process.hasRead() && p.life.Err() == nil {
		if time.Now().After(deadline) {
			p.fail(faultf("did not begin to read its input within %s; if it needs longer to start, raise controller.timeout",
				units.FormatDuration(p.config.Timeout)))
		}
		time.Sleep(time.Millisecond)
	}
	_ = p.process.unread.Close()
	return context.Cause(p.life)
}

// awaitExit gives the program time to save its work once its input has ended.
func (p *Program) awaitExit() {
	_ = p.process.input.Close()
	select {
	case <-p.finished:
	case <-p.life.Done():
	case <-time.After(p.config.Timeout):
	}
}

// Ask puts a question and waits for the answer. Ask from one goroutine at a time.
func (p *Program) Ask(ctx context.Context, q *pb.Question) (*pb.Answer, error) {
	p.line = p.protocol.appendQuestion(p.line[:0], q)
	p.awaited.Store(q)
	deadline := time.Now().Add(p.config.Timeout)
	_ = p.process.input.SetWriteDeadline(deadline)
	_, _ = p.process.input.Write(p.line[p.sent:]) // if it does not read, it ends or does not answer
	p.sent = 0
	select {
	case answer := <-p.answers:
		return answer, nil
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	case <-p.life.Done():
	case <-time.After(time.Until(deadline)):
		p.fail(faultf("did not answer %s within %s; end each answer with a newline and flush it, or raise controller.timeout",
			describe(q), units.FormatDuration(p.config.Timeout)))
	}
	return nil, context.Cause(p.life)
}

func describe(q *pb.Question) string {
	return "the question at " + units.FormatDuration(time.Duration(q.TimeNs))
}

// listen reads the program's output to its end. A line too many would shift every later
// answer by a window, so it fails the run, even if it shows only after the last.
func (p *Program) listen() {
	defer close(p.finished)
	lines, over := bufio.NewScanner(p.process.output), false
	lines.Buffer(nil, maxLine)
	for number := 1; lines.Scan() && p.life.Err() == nil; number++ {
		q := p.awaited.Swap(nil)
		verdicts, err := p.protocol.parseAnswer(lines.Bytes())
		switch {
		case over && err != nil: // other output after the last answer does no harm
		case q == nil:
			p.fail(faultf("wrote more lines than it was asked questions: line %d is %s; answer each question with one line, "+
				"and print everything else to standard error", number, excerpt(lines.Bytes())))
		case err != nil:
			p.fail(faultf("answered %s with line %d, %s, but %v", describe(q), number, excerpt(lines.Bytes()), err))
		default:
			over = q.TimeNs == int64(p.config.Duration)
			p.answers <- &pb.Answer{TimeNs: q.TimeNs, Faces: verdicts}
		}
	}
	switch {
	case over || p.life.Err() != nil:
		select {
		case <-p.process.exited:
		case <-p.life.Done():
		case <-time.After(p.config.Timeout):
		}
	case errors.Is(lines.Err(), bufio.ErrTooLong):
		p.fail(faultf("wrote a line of over %d MiB; end each answer with a newline", maxLine>>20))
	default:
		p.fail(p.earlyEnd())
	}
}

func (p *Program) earlyEnd() error {
	how, when := "closed its standard output", "before the end of the run"
	if p.process.exitsWithin(time.Second) {
		how = "ended (" + p.process.state.String() + ")"
	}
	if q := p.awaited.Load(); q != nil {
		when = "without answering " + describe(q)
	}
	return fault(how + " " + when)
}

// excerpt shows a line of output in an error, without escaping JSON's quotes.
func excerpt(line []byte) string {
	const longest = 200
	if len(line) > longest {
		return fmt.Sprintf("%#q...", line[:longest])
	}
	return fmt.Sprintf("%#q", line)
}
