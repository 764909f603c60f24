package cell

import (
	"container/list"
	"time"
)

// message is a send that is, or has been, on the air.
type message struct {
	*Send
	line  int
	end   time.Time
	place *list.Element // in its carousel; nil once it is off the air

	heard     int // windows
	refusedIn int // the epoch; see steady
}

// carousel is the messages of one SIB. They take turns, whole: the one in front
// sends a segment in each window, and then goes to the back.
type carousel struct {
	queue    list.List
	segment  int // the next of the message in front
	segments int // of all the messages
}

func (c *carousel) empty() bool { return c.segments == 0 }

func (c *carousel) front() *message { return messageAt(c.queue.Front()) }

func messageAt(place *list.Element) *message {
	m, _ := place.Value.(*message)
	return m
}

func (c *carousel) add(m *message) {
	m.place = c.queue.PushBack(m)
	c.segments += len(m.Frames)
}

func (c *carousel) remove(m *message) {
	if m.place == c.queue.Front() {
		c.segment = 0
	}
	c.queue.Remove(m.place)
	m.place = nil
	c.segments -= len(m.Frames)
}

// take returns what the next window holds.
func (c *carousel) take() (*message, *Frame) {
	m := c.front()
	frame := m.Frames[c.segment]
	c.pass(1)
	return m, frame
}

// pass lets that many windows go by.
func (c *carousel) pass(windows int64) {
	c.segment += int(windows % int64(c.segments))
	for m := c.front(); c.segment >= len(m.Frames); m = c.front() {
		c.segment -= len(m.Frames)
		c.queue.MoveToBack(m.place)
	}
}
