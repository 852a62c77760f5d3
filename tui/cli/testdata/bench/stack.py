class Stack:
    def __init__(self):
        self.items, self.size = None, 0

    def push(self, x):
        self.items = (x, self.items)
        self.size += 1

    def pop(self):
        head, self.items = self.items
        self.size -= 1
        return head

    def is_empty(self):
        return self.size == 0

class Counted(Stack):
    def __init__(self):
        Stack.__init__(self)
        self.pushes = 0

    def push(self, x):
        self.pushes += 1
        Stack.push(self, x)

    def twice(self, x):
        self.push(x)
        self.push(x + 1)

def main():
    stack, total = Counted(), 0
    for i in range(500000, 0, -1):
        stack.twice(i)
        while not stack.is_empty():
            total += stack.pop()
    print(total)

main()
