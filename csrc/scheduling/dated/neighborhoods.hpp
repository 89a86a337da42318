// The random moves that mutate an offspring. They keep jobs near their old times, so that a short
// descent can repair the harm that they do. That descent takes nearly all the time, so inlining a
// draw would only lengthen the build.
#pragma once

#include <algorithm>

#include "ges/random.hpp"
#include "scheduling/dated/move.hpp"

namespace scheduling::dated {

// How far the moves go, in positions. Where there are two values a coin picks one, which gives both
// small and large mutations. All were found by trial on the benchmark's instances.
inline constexpr int kShortReach = 9, kLongReach = 40;      // on the job's own machine
inline constexpr int kReachDivisorElsewhere = 3;            // for a shift to another machine
inline constexpr int kShortSegment = 4, kLongSegment = 12;  // the longest that `Reorder` takes
inline constexpr int kReachOfTimedTrade = 15;               // to a job that keeps its time
inline constexpr int kReachOfSegmentTrade = 3, kLongestTradedSegment = 3;

// A random job, as a piece. One that is on time is drawn again once, which favours late jobs.
inline Piece draw_job(const Schedule& schedule, ges::Random& random) {
  const Instance& instance = schedule.instance();
  int job = random.below(instance.shop.jobs);
  if (schedule.end(job) <= instance.due[job]) job = random.below(instance.shop.jobs);
  const auto [machine, at] = schedule.position(job);
  return {&schedule.sequence(machine), at, at + 1};
}

// A position of `to` within `reach` of the time at which the piece begins, up to its last plus one.
inline int draw_near(Piece piece, const Sequence& to, int reach, ges::Random& random) {
  const int centre = piece.aligned_on(to);
  const int first = std::max(1, centre - reach), last = std::min(to.length() + 1, centre + reach);
  return first + random.below(last - first + 1);
}

inline int draw_reach(ges::Random& random) { return random.coin() ? kShortReach : kLongReach; }

// Neighbouring segments of one machine trade places.
struct Reorder {
  static constexpr const char* name = "reorder";

  [[gnu::noinline]] Move draw(const Schedule& schedule, ges::Random& random) const {
    const int longest = random.coin() ? kShortSegment : kLongSegment;
    if (schedule.instance().shop.jobs == 0) return {};
    const auto [own, at, after] = draw_job(schedule, random);
    if (own->length() < 2) return {};
    const int middle = std::max(at, 2);
    const int first = middle - 1 - random.below(std::min(middle - 1, longest));
    const int last = middle + 1 + random.below(std::min(own->length() + 1 - middle, longest));
    return Move::rotation(*own, first, middle, last);
  }
};

// A job goes to any machine. In re-planning, it often goes back to where it was.
struct Shift {
  static constexpr const char* name = "shift";

  [[gnu::noinline]] Move draw(const Schedule& schedule, ges::Random& random) const {
    const Instance& instance = schedule.instance();
    if (instance.shop.jobs == 0) return {};
    const Piece piece = draw_job(schedule, random);
    const int job = piece.source->job(piece.first);
    const int old = instance.old_machine.empty() ? -1 : instance.old_machine[job];
    const bool back = old >= 0 && old != piece.source->machine && random.coin();
    const Sequence& to = schedule.sequence(back ? old : random.below(instance.shop.machines));
    const int reach = draw_reach(random) / (&to == piece.source ? 1 : kReachDivisorElsewhere);
    const int at = draw_near(piece, to, reach, random);
    if (&to == piece.source && (at == piece.first || at == piece.last)) return {};
    return Move::insertion(piece, to, at);
  }
};

// Two machines trade short segments, or jobs that keep their times. With one machine, two jobs do.
struct Trade {
  static constexpr const char* name = "trade";

  [[gnu::noinline]] Move draw(const Schedule& schedule, ges::Random& random) const {
    const Shop<double>& shop = schedule.instance().shop;
    if (shop.jobs == 0) return {};
    Piece one = draw_job(schedule, random);
    const Sequence& to = schedule.sequence(random.other(shop.machines, one.source->machine));
    const bool in_time = &to != one.source && random.coin();
    const int reach_elsewhere = in_time ? kReachOfTimedTrade : kReachOfSegmentTrade;
    const int reach = &to == one.source ? draw_reach(random) : reach_elsewhere;
    const int at = draw_near(one, to, reach, random);
    Piece two{&to, at, std::min(at + 1, to.length() + 1)};
    if (&to == one.source) {
      if (at == one.first || at > to.length()) return {};
      return at < one.first ? Move::swap(to, two, one) : Move::swap(to, one, two);
    }
    if (in_time) return Move::trade(one, two);
    for (Piece* piece : {&one, &two}) {
      piece->last =
          std::min(piece->last + random.below(kLongestTradedSegment), piece->source->length() + 1);
    }
    return Move::exchange(one, two);
  }
};

}  // namespace scheduling::dated
