CPPFLAGS = -DEXPECTED=3 -MMD

program: main.o libcount.a
	$(CC) -o $@ main.o -L. -lcount

libcount.a: count.o
	$(AR) rc $@ $^
	$(RANLIB) $@
