/** The one library that is written by hand: it runs kernels, on one thread or several, and advises the system on memory. */
import { CALLING } from "../c/prelude.ts";
import { ARITHMETIC_SOURCE } from "../toolchain/arithmetic.ts";

/** The words of a task. Its stages follow, three words each: the kernel, its parameter block, and its items in a round. */
export const TASK = { control: 0, isShared: 1, rounds: 2, stageCount: 3, stages: 4 } as const;
/** The words of an engine's control block: its thread pool or 0, and then each thread's work space. */
export const CONTROL = { pool: 0, scratch: 1 } as const;

export const RUNTIME_SOURCE: string = `
#define _GNU_SOURCE
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>
${CALLING}
${ARITHMETIC_SOURCE}
#define GET(x) __atomic_load_n(&(x), __ATOMIC_SEQ_CST)
#define SET(x, value) __atomic_store_n(&(x), value, __ATOMIC_SEQ_CST)
#define ADD(x, value) __atomic_fetch_add(&(x), value, __ATOMIC_SEQ_CST)
#if defined __x86_64__
#define PAUSE() __builtin_ia32_pause()
#else
#define PAUSE() __asm__ volatile("")
#endif

/* Polls before a thread sleeps. Kernels follow one another within microseconds, and waking takes tens. */
enum { SPINS = 10000, PIECES_IN_A_SHARE = 8, STACK_BYTES = 8 << 20 };

typedef struct ThreadPool ThreadPool;
/* The gap keeps the counters of two threads out of one cache line. */
typedef struct { ThreadPool *pool; pthread_t thread; long next, end; char gap[128]; } Thread;
struct ThreadPool {
  pthread_mutex_t lock;
  pthread_cond_t changed;
  ThreadPool *older;
  const Word *task;
  /* The number of the task that may be joined, or 0; and how many workers have joined one. */
  long open, busy;
  long tasks, sleepers, stopped, size, piece;
  Thread workers[];
};

static void doRounds(const Word *task, long from, long to, long thread) {
  char *scratch = ((const Word *)task[${TASK.control}].address)[${CONTROL.scratch} + thread].address;
  long stages = task[${TASK.stageCount}].count, atOnce = stages == 1 ? to - from : 1;
  for (long round = from; round < to; round += atOnce) {
    for (const Word *stage = task + ${TASK.stages}; stage < task + ${TASK.stages} + 3 * stages; stage += 3) {
      long items = stage[2].count;
      ((Kernel *)stage[0].address)((const Word *)stage[1].address, round * items, (round + atOnce) * items, scratch);
    }
  }
}

/* A thread does its own share, whose data it may still have in its cache, and then helps with the others. */
static void work(ThreadPool *pool, long thread) {
  for (long j = 0; j < pool->size; j++) {
    Thread *share = &pool->workers[(thread + j) % pool->size];
    for (long from; GET(share->next) < share->end && (from = ADD(share->next, pool->piece)) < share->end;)
      doRounds(pool->task, from, from + pool->piece < share->end ? from + pool->piece : share->end, thread);
  }
}

#define AWAIT(pool, condition) do { \\
  for (long spins = 0; spins < SPINS && !(condition); spins++) PAUSE(); \\
  if (condition) break; \\
  pthread_mutex_lock(&pool->lock); \\
  ADD(pool->sleepers, 1); \\
  while (!(condition)) pthread_cond_wait(&pool->changed, &pool->lock); \\
  ADD(pool->sleepers, -1); \\
  pthread_mutex_unlock(&pool->lock); \\
} while (0)

static void announce(ThreadPool *pool) {
  if (!GET(pool->sleepers)) return;
  pthread_mutex_lock(&pool->lock);
  pthread_cond_broadcast(&pool->changed);
  pthread_mutex_unlock(&pool->lock);
}

static void *serve(void *own) {
  Thread *worker = own;
  ThreadPool *pool = worker->pool;
  for (long done = 0;;) {
    AWAIT(pool, GET(pool->open) > done || GET(pool->stopped));
    if (GET(pool->stopped)) return 0;
    ADD(pool->busy, 1);
    long task = GET(pool->open);
    if (task > done) work(pool, worker - pool->workers), done = task;
    if (ADD(pool->busy, -1) == 1) announce(pool);
  }
}

void launch(const Word *task) {
  ThreadPool *pool = (ThreadPool *)((const Word *)task[${TASK.control}].address)[${CONTROL.pool}].address;
  long rounds = task[${TASK.rounds}].count;
  if (!pool || !task[${TASK.isShared}].count) {
    doRounds(task, 0, rounds, 0);
    return;
  }
  pool->task = task;
  pool->piece = 1 + (rounds - 1) / (pool->size * PIECES_IN_A_SHARE);
  for (long j = 0; j < pool->size; j++) {
    pool->workers[j].next = j * rounds / pool->size;
    pool->workers[j].end = (j + 1) * rounds / pool->size;
  }
  SET(pool->open, ++pool->tasks);
  announce(pool);
  work(pool, 0);
  SET(pool->open, 0);
  AWAIT(pool, GET(pool->busy) == 0);
}

static void stopPool(ThreadPool *pool) {
  SET(pool->stopped, 1);
  announce(pool);
  for (long j = 1; j < pool->size; j++) pthread_join(pool->workers[j].thread, 0);
  pthread_mutex_destroy(&pool->lock);
  pthread_cond_destroy(&pool->changed);
  free(pool);
}

/* Each of Node's threads has a list of its pools, which end with it: a terminated worker runs no more JavaScript. */
static pthread_key_t ownPools;
static int hasKey;
static void stopPools(void *newest) {
  for (ThreadPool *pool = newest, *older; pool; pool = older) older = pool->older, stopPool(pool);
}
__attribute__((destructor)) static void deleteKey(void) {
  if (hasKey) pthread_key_delete(ownPools);
}

/* Returns the count of threads, with the caller's. It is lower than asked if the system refuses some. */
long startWorkers(Word *control, long threads) {
  ThreadPool *pool = calloc(1, sizeof(ThreadPool) + threads * sizeof(Thread));
  if (!pool) return 1;
  pthread_mutex_init(&pool->lock, 0);
  pthread_cond_init(&pool->changed, 0);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, STACK_BYTES);
  /* Signals are for Node's own threads. */
  sigset_t all, before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  for (pool->size = 1; pool->size < threads; pool->size++) {
    Thread *worker = &pool->workers[pool->size];
    worker->pool = pool;
    if (pthread_create(&worker->thread, &attributes, serve, worker)) break;
  }
  pthread_sigmask(SIG_SETMASK, &before, 0);
  pthread_attr_destroy(&attributes);
  control[${CONTROL.pool}].address = (char *)pool;
  if (!hasKey) hasKey = !pthread_key_create(&ownPools, stopPools);
  if (hasKey) pool->older = pthread_getspecific(ownPools), pthread_setspecific(ownPools, pool);
  return pool->size;
}

void stopWorkers(Word *control) {
  ThreadPool *pool = (ThreadPool *)control[${CONTROL.pool}].address;
  if (!pool) return;
  control[${CONTROL.pool}].address = 0;
  if (hasKey) {
    ThreadPool *newest = pthread_getspecific(ownPools), **link = &newest;
    while (*link && *link != pool) link = &(*link)->older;
    if (*link) *link = pool->older;
    pthread_setspecific(ownPools, newest);
  }
  stopPool(pool);
}

static void advise(unsigned long start, unsigned long bytes, int advice) {
  unsigned long page = sysconf(_SC_PAGESIZE), from = (start + page - 1) / page * page, to = (start + bytes) / page * page;
  if (from < to) madvise((void *)from, to - from, advice);
}

void preferLargePages(unsigned long start, unsigned long bytes) {
#ifdef MADV_HUGEPAGE
  advise(start, bytes, MADV_HUGEPAGE);
#endif
}

void giveBack(unsigned long start, unsigned long bytes) { advise(start, bytes, MADV_DONTNEED); }
`;
