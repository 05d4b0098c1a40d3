package emulation

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"ndnlab/internal/core/node"
	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
	"ndnlab/orchestrator/internal/backend"
)

// inbox turns the agents' separate events into the job's samples, logs, questions and files.
type inbox struct {
	job      backend.Job
	allIdle  chan struct{} // closed once every agent is
	allHeld  chan struct{} // closed once every agent has said so again, behind the last of its logs
	toReview chan *pb.Sample
	toAsk    chan *pb.Question

	mu        sync.Mutex
	samples   barrier[*pb.Sample]
	questions barrier[*pb.Question]
	idle      barrier[bool]
	rounds    int // of idle
}

// barrier gathers one event from every agent, such as each one's sample of the same second. It
// has a queue for each agent, of the events that still wait for the others' matching ones.
type barrier[T any] [][]T

// add queues an agent's event. Once every agent has one queued, it returns the oldest of each;
// until then it returns nil.
func (r barrier[T]) add(agent int, event T) []T {
	r[agent] = append(r[agent], event)
	if slices.ContainsFunc(r, func(queue []T) bool { return len(queue) == 0 }) {
		return nil
	}
	round := make([]T, len(r))
	for i, queue := range r {
		round[i], r[i] = queue[0], queue[1:]
	}
	return round
}

func newInbox(job backend.Job, agents int) *inbox {
	return &inbox{
		job: job, allIdle: make(chan struct{}), allHeld: make(chan struct{}), toReview: make(chan *pb.Sample, 1),
		toAsk: make(chan *pb.Question, 2), samples: make(barrier[*pb.Sample], agents),
		questions: make(barrier[*pb.Question], agents), idle: make(barrier[bool], agents),
	}
}

func (in *inbox) take(agent int, event *rpc.AgentEvent) error {
	if chunk := event.GetFile(); chunk != nil {
		return in.write(chunk)
	}
	in.mu.Lock()
	defer in.mu.Unlock()
	switch {
	case in.rounds == 2: // what happens during the hold is no part of the run
	case event.GetIdle() && in.idle.add(agent, true) != nil:
		if in.rounds++; in.rounds == 1 {
			close(in.allIdle)
		} else {
			close(in.allHeld)
		}
	case event.GetLog() != nil && in.job.OnLog != nil:
		return in.job.OnLog(event.GetLog())
	case event.GetQuestion() != nil:
		if window := in.questions.add(agent, event.GetQuestion()); window != nil {
			in.question(node.MergeQuestions(window))
		}
	case event.GetSample() != nil:
		if second := in.samples.add(agent, event.GetSample()); second != nil {
			return in.sample(node.MergeSamples(second))
		}
	}
	return nil
}

// question queues a question for the controller program without waiting. If the queue is full,
// the oldest question is dropped: its answer could no longer come in time.
func (in *inbox) question(merged *pb.Question) {
	for {
		select {
		case in.toAsk <- merged:
			return
		default:
		}
		select {
		case <-in.toAsk:
		default:
		}
	}
}

func (in *inbox) sample(merged *pb.Sample) error {
	if in.job.Review != nil {
		select {
		case in.toReview <- merged:
		default: // a review calls the agents, so hearing them must not wait for it
		}
	}
	if in.job.OnSample == nil {
		return nil
	}
	return in.job.OnSample(merged)
}

// write needs no lock: each file has one agent.
func (in *inbox) write(chunk *rpc.FileChunk) error {
	name := chunk.GetName()
	if in.job.Files == "" || !filepath.IsLocal(name) || name != filepath.Base(name) {
		return fmt.Errorf("there is no place among the run's files for %q", name)
	}
	file, err := os.OpenFile(filepath.Join(in.job.Files, name), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(chunk.GetData())
	return errors.Join(err, file.Close())
}
