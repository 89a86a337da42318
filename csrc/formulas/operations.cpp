#include "formulas/operations.hpp"

namespace formulas {
namespace {

// It takes the sign of b.
double floored_remainder(double a, double b) {
  const double rest = std::fmod(a, b);
  return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
}

// It agrees with the remainder, which floor(a / b) does not where a / b rounds to a whole number.
double floored_quotient(double a, double b) {
  return b == 0 ? a / b : std::rint((a - floored_remainder(a, b)) / b);
}

double bitwise(Op op, double a, double b) {
  if (!(std::abs(a) < 0x1p63 && std::abs(b) < 0x1p63)) return kNaN;
  const auto p = static_cast<std::int64_t>(a), q = static_cast<std::int64_t>(b);
  return static_cast<double>(op == Op::kBitwiseAnd ? p & q : op == Op::kBitwiseOr ? p | q : p ^ q);
}

// std::lgamma writes the sign to a global variable, on which threads would race.
double log_gamma(double a) {
#ifdef __GLIBC__
  int sign = 0;
  return lgamma_r(a, &sign);
#else
  return std::lgamma(a);
#endif
}

}  // namespace

[[gnu::noinline]] double slow_operation(Op op, double a, double b) {
  // clang-format off
  switch (op) {
    case Op::kFloorDivide: return floored_quotient(a, b);
    case Op::kRemainder: return floored_remainder(a, b);
    case Op::kFmod: return std::fmod(a, b);
    case Op::kPower: return b == 2 ? a * a : std::pow(a, b);
    case Op::kArctan2: return std::atan2(a, b);
    case Op::kHypot: return std::hypot(a, b);
    case Op::kBitwiseAnd: case Op::kBitwiseOr: case Op::kBitwiseXor: return bitwise(op, a, b);
    case Op::kSign: return a > 0 ? 1 : a < 0 ? -1 : a;
    case Op::kFloor: return std::floor(a);
    case Op::kCeil: return std::ceil(a);
    case Op::kRint: return std::rint(a);
    case Op::kTrunc: return std::trunc(a);
    case Op::kSqrt: return std::sqrt(a);
    case Op::kCbrt: return std::cbrt(a);
    case Op::kExp: return std::exp(a);
    case Op::kExpm1: return std::expm1(a);
    case Op::kLog: return std::log(a);
    case Op::kLog1p: return std::log1p(a);
    case Op::kLog2: return std::log2(a);
    case Op::kLog10: return std::log10(a);
    case Op::kSin: return std::sin(a);
    case Op::kCos: return std::cos(a);
    case Op::kTan: return std::tan(a);
    case Op::kArcsin: return std::asin(a);
    case Op::kArccos: return std::acos(a);
    case Op::kArctan: return std::atan(a);
    case Op::kSinh: return std::sinh(a);
    case Op::kCosh: return std::cosh(a);
    case Op::kTanh: return std::tanh(a);
    case Op::kErf: return std::erf(a);
    case Op::kLgamma: return log_gamma(a);
    case Op::kFloat32: return static_cast<float>(a);
    default: return kNaN;
  }
  // clang-format on
}

}  // namespace formulas
