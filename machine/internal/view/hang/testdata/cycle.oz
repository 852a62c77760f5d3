declare A B C
thread A = B + 1 end
thread B = C + 1 end
thread C = B * 2 end
{Browse result(A)}
