// Vector instructions chosen at run time, so that one wheel serves every processor.
#pragma once

#include <cstdlib>
#include <string_view>

namespace ges {

// Inlines all that a function calls. Under a sanitizer that takes many minutes to compile, and
// would check the same source, so such builds define GES_PORTABLE.
#if defined(__GNUC__) && !defined(GES_PORTABLE)
#define GES_FLATTEN gnu::flatten
#else
#define GES_FLATTEN
#endif

#if defined(__x86_64__) && defined(__GNUC__) && !defined(GES_PORTABLE)

// PYGES_SIMD=off keeps to the portable code, to test and time it.
inline const bool kHasAvx2 = [] {
  const char* wish = std::getenv("PYGES_SIMD");
  __builtin_cpu_init();
  return !(wish && std::string_view(wish) == "off") && __builtin_cpu_supports("avx2") &&
         __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
}();

// `flatten` pulls everything that the work calls into this function, and so into its instructions.
// Mark what is large or seldom called `noinline`, even if it lies in another unit: a wheel compiles
// a module's units together, and flattening it would slow that build greatly.
template <class Work, class... Arguments>
[[gnu::target("avx2,bmi,bmi2"), GES_FLATTEN, gnu::noinline]] auto with_avx2(
    Work work, Arguments... arguments) {
  return work(arguments...);
}

// Runs a hot loop as compiled for the best instructions that this processor has. Its arguments
// pass in registers, which is quicker than captures are if the loop is short.
auto vectorised(const auto& work, auto... arguments) {
  return kHasAvx2 ? with_avx2(work, arguments...) : work(arguments...);
}

#else

auto vectorised(const auto& work, auto... arguments) { return work(arguments...); }

#endif

}  // namespace ges
