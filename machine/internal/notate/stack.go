package notate

// A stack holds the compounds that are open. It grows by chunks, because growing one slice to millions of entries would
// leave several times its size in garbage.
type stack struct {
	chunk []opened
	below [][]opened
	spare []opened
}

const chunkSize = 1 << 12

func (s *stack) isEmpty() bool { return len(s.chunk) == 0 }

func (s *stack) top() *opened { return &s.chunk[len(s.chunk)-1] }

func (s *stack) push(o opened) {
	if len(s.chunk) == chunkSize {
		s.below = append(s.below, s.chunk)
		s.chunk, s.spare = s.spare, nil
		if s.chunk == nil {
			s.chunk = make([]opened, 0, chunkSize)
		}
	}
	s.chunk = append(s.chunk, o)
}

func (s *stack) pop() opened {
	o := *s.top()
	s.chunk = s.chunk[:len(s.chunk)-1]
	if last := len(s.below) - 1; s.isEmpty() && last >= 0 {
		s.spare, s.chunk, s.below = s.chunk, s.below[last], s.below[:last]
	}
	return o
}
