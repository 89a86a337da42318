// What a formula's nodes compute, with NumPy's meaning. pyges/custom/formulas/graph.py lists the
// operations in the same order, and explains their fields.
#pragma once

#include <cmath>
#include <cstdint>
#include <limits>

namespace formulas {

inline constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();
inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

// clang-format off
enum class Op : std::uint8_t {
  kVariable, kConstant, kSum, kLookup, kPick, kIndex, kWhere,
  kMultiply, kDivide, kFloorDivide, kRemainder, kFmod, kPower, kMinimum, kMaximum, kArctan2, kHypot,
  kLess, kLessEqual, kEqual, kNotEqual, kBitwiseAnd, kBitwiseOr, kBitwiseXor,
  kAbsolute, kSign, kFloor, kCeil, kRint, kTrunc, kSqrt, kCbrt, kExp, kExpm1, kLog, kLog1p, kLog2,
  kLog10, kSin, kCos, kTan, kArcsin, kArccos, kArctan, kSinh, kCosh, kTanh, kErf, kLgamma, kFloat32,
  // Only `simplified` makes the rest. These read table c, at the node a or at the nodes a and b.
  kTable, kPairTable,
  // Of the nodes of the terms from a up to b.
  kLeast, kGreatest,
};
// clang-format on

inline bool is_binary(Op op) { return Op::kMultiply <= op && op <= Op::kBitwiseXor; }
inline bool has_terms(Op op) { return op == Op::kSum || op >= Op::kLeast; }

// Whether a running sum has come down from so far that its last digits are noise, as when it has
// held a huge number that stands for "forbidden".
inline bool has_lost_digits(double largest, double present) {
  constexpr double kLarge = 0x1p30, kFall = 0x1p20;
  return largest > kLarge && largest > kFall * std::abs(present);
}

// They keep NaN.
inline double lesser(double a, double b) { return a != a ? a : a < b ? a : b; }
inline double greater(double a, double b) { return a != a ? a : a > b ? a : b; }

// The operations that take longer than a call does. One of a single number ignores b.
double slow_operation(Op op, double a, double b);

// Shows `use` a function of two numbers, so that a loop around it is compiled for each quick
// operation.
[[gnu::always_inline]] inline auto with_operation(Op op, auto use) {
  using D = double;
  switch (op) {
    case Op::kMultiply:
      return use([](D a, D b) { return a * b; });
    case Op::kDivide:
      return use([](D a, D b) { return a / b; });
    case Op::kMinimum:
      return use([](D a, D b) { return lesser(a, b); });
    case Op::kMaximum:
      return use([](D a, D b) { return greater(a, b); });
    case Op::kLess:
      return use([](D a, D b) { return a < b ? 1.0 : 0.0; });
    case Op::kLessEqual:
      return use([](D a, D b) { return a <= b ? 1.0 : 0.0; });
    case Op::kEqual:
      return use([](D a, D b) { return a == b ? 1.0 : 0.0; });
    case Op::kNotEqual:
      return use([](D a, D b) { return a != b ? 1.0 : 0.0; });
    case Op::kAbsolute:
      return use([](D a, D) { return std::abs(a); });
    default:
      return use([op](D a, D b) { return slow_operation(op, a, b); });
  }
}

}  // namespace formulas
