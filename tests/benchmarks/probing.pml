/* Probing for Spin: N people, at most W workers, R rounds. The assertion fails when someone stays
   unidentified. To be fair to Spin, a whole play is one step and its working space is hidden, so
   the only states stored are the choices of slackers. */

bit slacks[N];
byte chosen, workers;

hidden byte status[N];   /* 0 unknown, 1 known slacker, 2 known worker */
hidden byte partner[N];  /* in this round; N for nobody */
hidden int met[N];       /* a bit for each earlier partner, so N is at most 31 */
hidden int caught;
hidden byte r, a, b, again;

inline pair(x, y) {
  partner[x] = y; partner[y] = x;
  met[x] = met[x] | (1 << y); met[y] = met[y] | (1 << x)
}

inline probe() {
  b = 0;
  for (a : 0 .. N - 1) {
    if
    :: status[a] == 1 ->
       do :: b < N && status[b] != 0 -> b++ :: else -> break od;
       if :: b < N -> pair(a, b); b++ :: else -> skip fi
    :: else -> skip
    fi
  }
}

/* Strangers first; then whoever is left, even if they have met. */
inline pair_the_rest() {
  for (again : 0 .. 1) {
    for (a : 0 .. N - 1) {
      b = a + 1;
      do
      :: b < N && status[a] == 0 && partner[a] == N ->
         if
         :: status[b] == 0 && partner[b] == N && (again || !(met[a] & (1 << b))) -> pair(a, b)
         :: else -> b++
         fi
      :: else -> break
      od
    }
  }
}

inline witness() {
  for (a : 0 .. N - 1) {
    if
    :: partner[a] < N && slacks[a] && slacks[partner[a]] -> status[a] = 1; caught = caught | (1 << a)
    :: else -> skip
    fi
  };
  for (a : 0 .. N - 1) {
    if :: !slacks[a] && (met[a] & caught) -> status[a] = 2 :: else -> skip fi
  }
}

active proctype tester() {
  do
  :: d_step { chosen < N -> slacks[chosen] = 1; chosen++ }
  :: d_step { chosen < N && workers < W -> workers++; chosen++ }
  :: d_step {
       chosen == N ->
       caught = 0;
       for (a : 0 .. N - 1) { status[a] = 0; met[a] = 0 };
       for (r : 1 .. R) {
         for (a : 0 .. N - 1) { partner[a] = N };
         probe(); pair_the_rest(); witness()
       };
       for (a : 0 .. N - 1) { assert(status[a] != 0); slacks[a] = 0 };
       workers = 0
     };
     break
  od
}
