/** The C that stands before all generated code. It includes no header: <immintrin.h> alone takes longer than a loop. */

/** A word of a parameter block, and the form that every kernel has: it does the work items from `from` up to `to`. */
export const CALLING = `
typedef union { char *address; long count; double value; } Word;
typedef void Kernel(const Word *words, long from, long to, char *scratch);
`;

const VECTORS = `
#define INLINE static inline __attribute__((always_inline, unused))
#define APART static __attribute__((noinline, unused))
#define LIKELY(condition) __builtin_expect(condition, 1)
#define EACH_LANE for (int l = 0; l < W; l++)
typedef double V __attribute__((vector_size(8 * W)));
typedef long long I __attribute__((vector_size(8 * W)));
typedef unsigned long long U __attribute__((vector_size(8 * W)));
typedef double Unaligned __attribute__((vector_size(8 * W), aligned(8)));
#define AT(address) (*(Unaligned *)(address))
#define DOUBLE(address) (*(double *)(address))
#ifdef __clang__
#define SHUFFLE(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define SHUFFLE(a, b, ...) __builtin_shuffle(a, b, (I){__VA_ARGS__})
#endif
#ifndef __has_builtin
#define __has_builtin(name) 0
#endif
#if W == 8 && defined __AVX512F__
#define X86 512
#elif W == 4 && defined __AVX__
#define X86 256
#elif W == 2 && defined __SSE2__
#define X86 128
#else
#define X86 0
#endif
`;

const ARITHMETIC = `
INLINE long smaller(long a, long b) { return a < b ? a : b; }
INLINE V choose(V mask, V a, V b) { return (V)(((I)mask & (I)a) | (~(I)mask & (I)b)); }
INLINE V absolute(V a) { return (V)((U)a << 1 >> 1); }
/* As in JavaScript: NaN wins, and -0 is below 0. */
INLINE V maximum(V a, V b) { return choose((V)(a == b), (V)((I)a & (I)b), choose((V)((a > b) | (a != a)), a, b)); }
INLINE V minimum(V a, V b) { return -maximum(-a, -b); }
INLINE V nearest(V a) {
  V size = absolute(a), large = ALL(0x1p52);
  return choose((V)(size < large), (V)((I)(size + large - large) | ((I)a ^ (I)size)), a);
}
INLINE V below(V a) { V near = nearest(a); return near - (V)((I)(near > a) & (I)ALL(1.0)); }
INLINE V clamp(V x, V low, V high) { return choose((V)(x < low), low, choose((V)(x > high), high, x)); }

INLINE V root(V a) {
#if X86 && defined __AVX__
  __asm__("vsqrtpd %0, %0" : "+x"(a));
#else
  EACH_LANE a[l] = __builtin_sqrt(a[l]);
#endif
  return a;
}

INLINE V mulAdd(V a, V b, V c) {
#if __has_builtin(__builtin_elementwise_fma) && (defined __FMA__ || defined __ARM_FEATURE_FMA)
  return __builtin_elementwise_fma(a, b, c);
#elif X86 == 512
  return __builtin_ia32_vfmaddpd512_mask(a, b, c, -1, 4);
#elif X86 == 256 && defined __FMA__
  return __builtin_ia32_vfmaddpd256(a, b, c);
#else
  return a * b + c;
#endif
}

INLINE int allAtMost(V a, V b) {
#if X86 == 512
  return __builtin_ia32_cmppd512_mask(a, b, 18, -1, 4) == 255;
#elif X86 == 256
  return __builtin_ia32_movmskpd256((V)(a <= b)) == 15;
#elif X86 == 128
  return __builtin_ia32_movmskpd((V)(a <= b)) == 3;
#else
  I holds = (I)(a <= b);
  long long all = -1;
  EACH_LANE all &= holds[l];
  return all != 0;
#endif
}

#define LIBRARY(name) APART __attribute__((cold)) V library_##name(V a) { EACH_LANE a[l] = __builtin_##name(a[l]); return a; }
LIBRARY(sin) LIBRARY(cos) LIBRARY(log)
APART V library_atan2(V a, V b) { EACH_LANE a[l] = __builtin_atan2(a[l], b[l]); return a; }
`;

/** Of the `count` ≤ 2W doubles at an address, `half` 0 is the first W and `half` 1 the rest. No other is touched. */
const PARTS = `
#if X86 == 512
#define MASK ((1u << count) - 1) >> W * half
INLINE V loadPart(const char *at, long count, int half) {
  return __builtin_ia32_loadupd512_mask((const double *)at + W * half, ALL(0.0), MASK);
}
INLINE void storePart(char *at, long count, int half, V a) { __builtin_ia32_storeupd512_mask((double *)at + W * half, a, MASK); }
#else
APART V loadFew(const double *at, long count) { V a = ALL(0.0); EACH_LANE if (l < count) a[l] = at[l]; return a; }
APART void storeFew(double *at, long count, V a) { EACH_LANE if (l < count) at[l] = a[l]; }
INLINE V loadPart(const char *at, long count, int half) {
  return LIKELY(count >= W * (half + 1)) ? AT(at + 8 * W * half) : loadFew((const double *)at + W * half, count - W * half);
}
INLINE void storePart(char *at, long count, int half, V a) {
  if (LIKELY(count >= W * (half + 1))) AT(at + 8 * W * half) = a;
  else storeFew((double *)at + W * half, count - W * half, a);
}
#endif

/* Lane l is the double at the byte l * step. */
APART V loadSpaced(const char *at, long step, long count) {
  V a = ALL(0.0);
  EACH_LANE if (l < count) a[l] = DOUBLE(at + l * step);
  return a;
}
APART void storeSpaced(char *at, long step, long count, V a) { EACH_LANE if (l < count) DOUBLE(at + l * step) = a[l]; }
INLINE V loadEach(V addresses, long offset) { EACH_LANE addresses[l] = DOUBLE((long)addresses[l] + offset); return addresses; }
APART V gather(const char *at, const int *indices, long step, long count) {
  V a = ALL(0.0);
  EACH_LANE if (l < count) a[l] = DOUBLE(at + indices[l] * step);
  return a;
}
`;

export function prelude(lanes: number): string {
  const list = (item: (lane: number) => string | number): string =>
    Array.from({ length: lanes }, (_, lane) => item(lane)).join(", ");
  return `#define W ${lanes}
#define ALL(x) ((V){${list(() => "x")}})
#define LANE_NUMBERS ((V){${list((lane) => lane)}})
${CALLING}${VECTORS}${ARITHMETIC}${PARTS}`;
}
