// The moves around one job, which a descent tries until one gains.
#pragma once

#include <algorithm>
#include <array>

#include "ges/context.hpp"
#include "ges/cpu.hpp"
#include "scheduling/dated/ranking.hpp"

namespace scheduling::dated {

class Scan {
 public:
  Scan(Schedule& schedule, const Ranking& ranking, ges::Context& context, int job)
      : schedule_(schedule),
        instance_(schedule.instance()),
        ranking_(ranking),
        context_(context),
        job_(job),
        own_(schedule.sequence(schedule.position(job).machine)),
        at_(schedule.position(job).index),
        batch_(batch_around(own_, at_)) {}

  // Applies the first move that gains, if there is one.
  bool improve() { return on_own_machine() || exchange_segments() || on_other_machines(); }

 private:
  // These limits keep a scan's time from growing with the shop. All were found by trial on the
  // benchmark's instances.

  // How many positions to either side are tried.
  static constexpr int kReach = 8;             // for the job or its batch, on its own machine
  static constexpr int kReachElsewhere = 2;    // and on another
  static constexpr int kFarReach = 25;         // for a trade, or for a batch of its family
  static constexpr int kReachOfSegments = 60;  // for the cuts between segments

  static constexpr int kMostMachines = 8;  // that are tried besides its own
  static constexpr int kLongestTail = 80;  // that may go to another machine, priced job by job

  // Two jobs trade only if their times differ by at most this share of the mean time.
  static constexpr double kLikeTimes = 0.1;
  // The setup that an exchange of segments may add, in mean setups: at its first cut, and in all.
  static constexpr double kAddedAtFirstCut = 0.05, kAddedInAll = 0.25;

  struct Window {
    int first, last;  // both included
  };

  static Window window(const Sequence& sequence, int centre, int reach) {
    return {std::max(1, centre - reach), std::min(sequence.length() + 1, centre + reach)};
  }

  // The run of one family around a position.
  static Piece batch_around(const Sequence& sequence, int at) {
    const int family = sequence.steps[at].family;
    Piece batch{&sequence, at, at + 1};
    while (sequence.steps[batch.first - 1].family == family) --batch.first;
    while (batch.last <= sequence.length() && sequence.steps[batch.last].family == family) {
      ++batch.last;
    }
    return batch;
  }

  static bool begins_batch(const Sequence& sequence, int at) {
    return at > sequence.length() || sequence.steps[at - 1].family != sequence.steps[at].family;
  }

  template <class Fine>
  Bound<kTardiness, Fine::value> tardiness(Fine, const Sequence& of, int kept) const {
    return {instance_, of, kept};
  }

  static double change(auto& bound, const Sequence& of) {
    return bound.total() - of.totals()[kTardiness];
  }

  [[gnu::noinline]] bool attempt(const Move& move) {
    if (!ranking_.gains(move)) return false;
    move.apply(schedule_);
    schedule_.mark(job_);
    return true;
  }

  [[GES_FLATTEN]] bool try_rotation(int first, int middle, int last) {
    ++context_.moves;
    const auto least = [&](auto fine) {
      return change(
          tardiness(fine, own_, first - 1).own(middle, last).own(first, middle).rest(last), own_);
    };
    return !ranking_.adds_tardiness(least) && attempt(Move::rotation(own_, first, middle, last));
  }

  [[GES_FLATTEN]] bool try_swap(Piece one, Piece two) {
    ++context_.moves;
    const auto least = [&](auto fine) {
      auto bound = tardiness(fine, own_, one.first - 1);
      bound.own(two.first, two.last).own(one.last, two.first).own(one.first, one.last);
      return change(bound.rest(two.last), own_);
    };
    return !ranking_.adds_tardiness(least) && attempt(Move::swap(own_, one, two));
  }

  [[GES_FLATTEN]] bool try_between(Piece one, Piece two) {
    ++context_.moves;
    const Sequence& other = *two.source;
    if (!one.can_run(instance_, other.machine) || !two.can_run(instance_, own_.machine))
      return false;
    const auto least = [&](auto fine) {
      return change(tardiness(fine, own_, one.first - 1).foreign(two).rest(one.last), own_) +
             change(tardiness(fine, other, two.first - 1).foreign(one).rest(two.last), other);
    };
    return !ranking_.adds_tardiness(least) && attempt(Move::exchange(one, two));
  }

  bool on_own_machine() {
    const Window near = window(own_, at_, kReach);
    return try_places(own_, near) || try_near_due_date(own_, near);
  }

  bool on_other_machines() {
    const int others = instance_.shop.machines - 1;
    const int offset = context_.random.below(others);
    for (int k = 0, tried = 0; k < others && tried < kMostMachines; ++k) {
      const int machine = (own_.machine + 1 + (offset + k) % others) % (others + 1);
      if (!instance_.shop.can_run(job_, machine)) continue;
      ++tried;
      const Sequence& other = schedule_.sequence(machine);
      const int aligned = Piece{&own_, at_, at_ + 1}.aligned_on(other);
      const Window near = window(other, aligned, kReachElsewhere);
      if (try_places(other, near) || try_near_due_date(other, near)) return true;
      if (try_beside_family(other, near) || try_tails(other, window(other, aligned, 1)))
        return true;
      if (try_trades(other, aligned)) return true;
    }
    return false;
  }

  // A late job may belong far earlier, and one with time to spare far later.
  bool try_near_due_date(const Sequence& to, Window tried) {
    const int due = to.position_at(instance_.due[job_]), end = to.length() + 1;
    if ((due < tried.first || due > tried.last) && try_places(to, window(to, due, 1))) return true;
    return end > std::max(tried.last, due + 1) && try_place(to, end);
  }

  // The nearest batch of the job's family to either side of the places that were tried.
  bool try_beside_family(const Sequence& to, Window tried) {
    if (instance_.mean_setup == 0 || instance_.shop.families >= instance_.shop.jobs) return false;
    const int family = own_.steps[at_].family;
    for (int at = tried.first - 2; at >= std::max(1, tried.first - kFarReach); --at) {
      if (to.steps[at].family != family) continue;
      if (try_place(to, at + 1)) return true;
      break;
    }
    for (int at = tried.last + 1; at <= std::min(to.length(), tried.last + kFarReach); ++at) {
      if (to.steps[at].family == family) return try_place(to, at);
    }
    return false;
  }

  bool try_places(const Sequence& to, Window places) {
    const int size = places.last - places.first + 1, offset = context_.random.below(size);
    for (int k = offset; k < offset + size; ++k) {
      if (try_place(to, places.first + (k < size ? k : k - size))) return true;
    }
    return false;
  }

  // The job, or its batch, goes before a position or takes the place of what is there.
  bool try_place(const Sequence& to, int at) {
    const Piece alone{&own_, at_, at_ + 1};
    if (try_insertion(alone, to, at)) return true;
    const bool taken = at <= to.length();
    if (taken && try_exchange(alone, {&to, at, at + 1})) return true;
    if (&to != &own_ && at < to.length() && try_exchange(alone, {&to, at, at + 2})) return true;
    if (!begins_batch(to, at)) return false;
    const bool several = batch_.last - batch_.first > 1;
    if (several && try_insertion(batch_, to, at)) return true;
    if (!taken || (!several && begins_batch(to, at + 1))) return false;
    return try_exchange(batch_, batch_around(to, at));
  }

  bool try_insertion(Piece piece, const Sequence& to, int at) {
    if (&to != &own_) return try_between(piece, {&to, at, at});
    if (at < piece.first) return try_rotation(at, piece.first, piece.last);
    return at > piece.last && try_rotation(piece.first, piece.last, at);
  }

  bool try_exchange(Piece one, Piece two) {
    if (one.source != two.source) return try_between(one, two);
    if (two.first < one.first) std::swap(one, two);
    // Where the two touch, an insertion does the same.
    return one.last < two.first && try_swap(one, two);
  }

  // The job trades machines with one of about its length, and each keeps its place in time. This
  // shifts the later jobs of both by just a little.
  [[GES_FLATTEN]] bool try_trades(const Sequence& other, int aligned) {
    const Piece one{&own_, at_, at_ + 1};
    const double time = instance_.shop.processing(job_, own_.machine);
    const Window places = window(other, aligned, kFarReach);
    for (int at = places.first, back = 0; at <= std::min(places.last, other.length()); ++at) {
      const double theirs = instance_.shop.processing(other.job(at), own_.machine);
      if (std::abs(theirs - time) > kLikeTimes * instance_.mean_time) continue;
      ++context_.moves;
      const Piece two{&other, at, at + 1};
      if (back == 0) back = two.aligned_on(own_);
      const double begins = other.steps[at - 1].totals[kMakespan];
      while (back <= own_.length() && own_.steps[back].totals[kMakespan] <= begins) ++back;
      const auto replacing = [&](auto fine, Piece out, Piece in, int to) {
        const int first = std::min(to, out.first), last = std::max(to, out.last);
        auto bound = tardiness(fine, *out.source, first - 1);
        bound.own(out.last, last).foreign(in).own(first, out.first);
        return change(bound.rest(last), *out.source);
      };
      const auto least = [&](auto fine) {
        return replacing(fine, one, two, back) + replacing(fine, two, one, aligned);
      };
      if (!ranking_.adds_tardiness(least) && attempt(Move::trade(one, two))) return true;
    }
    return false;
  }

  bool try_tails(const Sequence& other, Window places) {
    if (own_.length() - at_ > kLongestTail) return false;
    for (int at = places.first; at <= places.last; ++at) {
      const Piece theirs{&other, at, other.length() + 1};
      if (try_exchange({&own_, at_, own_.length() + 1}, theirs)) return true;
    }
    return false;
  }

  // Neighbouring segments trade places, which cuts the sequence three times: before the job, before
  // `second`, and before `third`. As in Or-opt for tours, only cuts that keep the setups short are
  // followed up: the job's predecessor must get hardly more setup, and all three little more.
  bool exchange_segments() {
    if (instance_.mean_setup == 0) return false;
    const auto* const* setups = instance_.shop.setups(own_.machine);
    const Window near = window(own_, at_, kReachOfSegments);
    const auto family = [&](int at) {
      return at > own_.length() ? instance_.shop.families : own_.steps[at].family;
    };
    // By cut: the family after it, its setup, and what it adds if the job comes after it instead.
    std::array<int, 2 * kReachOfSegments + 1> families;
    std::array<double, 2 * kReachOfSegments + 1> removed, closing;
    const int size = near.last - near.first + 1, own = at_ - near.first;
    for (int k = 0; k < size; ++k) {
      const double* from = setups[family(near.first + k - 1)];
      families[k] = family(near.first + k);
      removed[k] = from[families[k]];
      closing[k] = from[family(at_)] - removed[k];
    }
    const double* from_first = setups[family(at_ - 1)];
    for (int second = 0; second < size; ++second) {
      const double one = from_first[families[second]] - removed[own];
      if (second == own || one > kAddedAtFirstCut * instance_.mean_setup) continue;
      if (removed[own] == 0 && removed[second] == 0) continue;
      const double* from_second = setups[family(near.first + second - 1)];
      const double open = one - removed[second], room = kAddedInAll * instance_.mean_setup - open;
      const auto try_thirds = [&](int first, int last) {
        for (int third = first; third < last; ++third) {
          const double added = from_second[families[third]] + closing[third];
          if (added > room) [[likely]]
            continue;
          const int low = std::min({own, second, third}), high = std::max({own, second, third});
          const int middle = own + second + third - low - high;
          if (only_delays(near.first + low, near.first + high, open + added)) continue;
          if (try_rotation(near.first + low, near.first + middle, near.first + high)) return true;
        }
        return false;
      };
      // The three cuts must come in this order around the sequence.
      if (second < own ? try_thirds(second + 1, own)
                       : try_thirds(second + 1, size) || try_thirds(0, own))
        return true;
    }
    return false;
  }

  // Whether a change of order among jobs that are all on time only delays late jobs after them.
  bool only_delays(int first, int last, double added_setups) const {
    const double late = own_.steps[last - 1].late_weight;
    return added_setups > 0 && ranking_.is_tardiness_first() && !instance_.has_releases &&
           late == own_.steps[first - 1].late_weight && late < own_.steps.back().late_weight;
  }

  Schedule& schedule_;
  const Instance& instance_;
  const Ranking& ranking_;
  ges::Context& context_;
  const int job_;
  const Sequence& own_;
  const int at_;
  const Piece batch_;
};

}  // namespace scheduling::dated
