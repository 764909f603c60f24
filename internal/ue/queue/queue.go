// Package queue is a map that keeps its entries in the order of their last Put,
// so that finding one and dropping the oldest both take constant time.
package queue

import "iter"

// Queue is an ordered map. The zero value is empty.
type Queue[K comparable, V any] struct {
	index          map[K]*node[K, V]
	oldest, newest *node[K, V]
	spare          *node[K, V] // the last deleted, for the next new key
}

type node[K comparable, V any] struct {
	key        K
	value      V
	prev, next *node[K, V]
}

// Len returns the number of entries.
func (q *Queue[K, V]) Len() int { return len(q.index) }

// Get returns the value under key, or nil.
func (q *Queue[K, V]) Get(key K) *V {
	if q.newest != nil && q.newest.key == key { // repeats ask for the newest again and again
		return &q.newest.value
	}
	if n := q.index[key]; n != nil {
		return &n.value
	}
	return nil
}

// Put makes key the newest entry and returns its value, which is zero if the key is new.
func (q *Queue[K, V]) Put(key K) *V {
	if q.newest != nil && q.newest.key == key {
		return &q.newest.value
	}
	n := q.index[key]
	if n != nil {
		q.unlink(n)
	} else {
		if q.index == nil {
			q.index = map[K]*node[K, V]{}
		}
		if n, q.spare = q.spare, nil; n == nil {
			n = new(node[K, V])
		}
		*n = node[K, V]{key: key}
		q.index[key] = n
	}
	n.prev, n.next = q.newest, nil
	if q.newest != nil {
		q.newest.next = n
	} else {
		q.oldest = n
	}
	q.newest = n
	return &n.value
}

// Oldest returns the entry put longest ago; the value is nil if there is none.
func (q *Queue[K, V]) Oldest() (key K, value *V) {
	if q.oldest == nil {
		return key, nil
	}
	return q.oldest.key, &q.oldest.value
}

// Delete removes key if it is there.
func (q *Queue[K, V]) Delete(key K) {
	if n := q.index[key]; n != nil {
		q.unlink(n)
		delete(q.index, key)
		q.spare = n
	}
}

// Clear removes every entry.
func (q *Queue[K, V]) Clear() {
	clear(q.index)
	q.oldest, q.newest = nil, nil
}

// Rekey replaces each key with what change returns for it. The keys must stay distinct.
func (q *Queue[K, V]) Rekey(change func(K) K) {
	clear(q.index)
	for n := q.oldest; n != nil; n = n.next {
		n.key = change(n.key)
		q.index[n.key] = n
	}
}

// All yields the entries, oldest first. The entry just yielded may be deleted.
func (q *Queue[K, V]) All() iter.Seq2[K, *V] {
	return func(yield func(K, *V) bool) {
		for n := q.oldest; n != nil && yield(n.key, &n.value); {
			n = n.next
		}
	}
}

func (q *Queue[K, V]) unlink(n *node[K, V]) {
	if n.prev != nil {
		n.prev.next = n.next
	} else {
		q.oldest = n.next
	}
	if n.next != nil {
		n.next.prev = n.prev
	} else {
		q.newest = n.prev
	}
}
