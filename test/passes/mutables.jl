function subject(n)
    total = Ref(0)
    total[] += n
    total[] += n
    total[]
end
