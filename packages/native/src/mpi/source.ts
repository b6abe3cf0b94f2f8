import { ARITHMETIC_SOURCE } from "../toolchain/arithmetic.ts";

/** The calls into MPI. They are compiled on the spot, since the handles and constants differ between its makers. */
export const MPI_SOURCE: string = `
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <mpi.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <time.h>
${ARITHMETIC_SOURCE}
static int size;
/* Only ranks that have failed meet here, so it must be apart from the one on which the others may be waiting. */
static MPI_Comm failures;
static MPI_Datatype *types;
static int *counts, *zeros;

int connectPair(int *ends) {
  return socketpair(AF_UNIX, SOCK_STREAM, 0, ends) || fcntl(ends[0], F_SETFD, FD_CLOEXEC) || fcntl(ends[1], F_SETFD, FD_CLOEXEC);
}

/* Writes the rank and the count of ranks. */
void join(int *place) {
  /* The plug-ins of some MPI libraries look for its symbols among the global ones. */
  Dl_info library;
  if (dladdr((void *)MPI_Init_thread, &library)) dlopen(library.dli_fname, RTLD_NOW | RTLD_GLOBAL);
  int provided;
  MPI_Init_thread(0, 0, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, place);
  MPI_Comm_size(MPI_COMM_WORLD, &size);
  place[1] = size;
  MPI_Comm_dup(MPI_COMM_WORLD, &failures);
  types = calloc(2 * size, sizeof *types);
  counts = calloc(2 * size, sizeof *counts);
  zeros = calloc(size, sizeof *zeros);
}

void leave(void) { MPI_Finalize(); }

void endAll(int code) { MPI_Abort(MPI_COMM_WORLD, code); }

void gatherAll(const double *values, int count, double *all) {
  MPI_Allgather(values, count, MPI_DOUBLE, all, count, MPI_DOUBLE, MPI_COMM_WORLD);
}

/* MPI counts in ints, so a run is blocks of this many doubles and a rest. */
enum { BLOCK = 1 << 24 };

/* A portion is its start, length, repeats and stride, in doubles. The start is part of the type, where it has 64 bits. */
static MPI_Datatype typeOf(const double *portion) {
  long start = portion[0], length = portion[1], repeats = portion[2], stride = portion[3];
  MPI_Datatype parts[2] = {MPI_DOUBLE, MPI_DOUBLE}, run, runs;
  int lengths[2] = {length % BLOCK, length / BLOCK}, isLong = length >= BLOCK;
  MPI_Aint places[2] = {8 * start, 8 * (start + length % BLOCK)};
  if (isLong) MPI_Type_contiguous(BLOCK, MPI_DOUBLE, parts + 1);
  MPI_Type_create_struct(1 + isLong, lengths, places, parts, &run);
  if (isLong) MPI_Type_free(parts + 1);
  /* Wrapped in a vector, a single run would not be known for contiguous, and would be copied twice. */
  if (repeats == 1) runs = run;
  else MPI_Type_create_hvector(repeats, 1, 8 * stride, run, &runs), MPI_Type_free(&run);
  MPI_Type_commit(&runs);
  return runs;
}

/* The plan holds the portion that goes to each rank, and then the one that comes from each. */
void exchange(const double *source, double *target, const double *plan) {
  for (int j = 0; j < 2 * size; j++) {
    counts[j] = plan[4 * j + 1] > 0 && plan[4 * j + 2] > 0;
    types[j] = counts[j] ? typeOf(plan + 4 * j) : MPI_DOUBLE;
  }
  /* An empty array may have no address, and MPI must not take two such for one. */
  static double none[2];
  MPI_Alltoallw(source ? source : none, counts, zeros, types, target ? target : none + 1, counts + size, zeros,
                types + size, MPI_COMM_WORLD);
  for (int j = 0; j < 2 * size; j++) if (counts[j]) MPI_Type_free(types + j);
}

/* MPI's own waits spin. These may last while the first rank writes or draws, so they sleep for 2 % of the wait so far. */
static int finishes(MPI_Request *request, double seconds) {
  double began = MPI_Wtime();
  for (int isDone = 0;;) {
    MPI_Test(request, &isDone, MPI_STATUS_IGNORE);
    double waited = MPI_Wtime() - began;
    if (isDone || waited > seconds) return isDone;
    if (waited > 2e-4) nanosleep(&(struct timespec){0, 2e7 * (waited < 2 ? waited : 2)}, 0);
  }
}

int announceLength(int length) {
  MPI_Request request;
  MPI_Ibcast(&length, 1, MPI_INT, 0, MPI_COMM_WORLD, &request);
  finishes(&request, __builtin_inf());
  return length;
}

void announce(char *bytes, int length) { MPI_Bcast(bytes, length, MPI_BYTE, 0, MPI_COMM_WORLD); }

int haveAllFailed(double seconds) {
  MPI_Request request;
  MPI_Ibarrier(failures, &request);
  return finishes(&request, seconds);
}
`;
