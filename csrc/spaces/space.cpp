#include "spaces/space.hpp"

#include <cmath>
#include <utility>

#include "spaces/mutator.hpp"
#include "spaces/parts.hpp"

namespace spaces {
namespace {

// The joint part's first share of the offspring, against that of all the parts that it covers.
// Found by trial on the mixed problems of docs/benchmarks.md.
constexpr double kJointWeight = 1.5;

std::unique_ptr<Part> make_part(const Layout& layout) {
  if (layout.is_real()) return reals::make_part(layout);
  return layout.is_sequence() ? sequences::make_part(layout) : vectors::make_part(layout);
}

}  // namespace

// Each solution's list begins at another place. From the same one, a descent would try the moves
// that have already failed before any other.
void Neighborhood::list_edits(const Words& x, const Part::Visitor& visit) const {
  const View own = section.of(x);
  std::uint64_t hash = 0;
  for (const Word word : own) hash = 31 * hash + word;
  const int n = static_cast<int>(own.size()), first = ges::Random(hash).below(n);
  for (int k = 0; k < n; ++k) {
    if (section.part->list(kind, own, (first + k) % n, visit)) return;
  }
}

[[gnu::cold]] Space::Space(const std::vector<Layout>& layouts) {
  sections.reserve(layouts.size() + 1);  // so that the neighbourhoods' references stay valid
  std::unique_ptr<Part> joint = reals::make_joint_part(layouts);
  double covered = 0;
  for (const Layout& layout : layouts) {
    const std::size_t n = layout.low.size();
    const bool jointly = joint && reals::joint_covers(layout);
    const double weight = std::sqrt(n);  // a larger part starts with more of the offspring
    add({make_part(layout), size, n, layout.is_real(), layout.has_total, jointly}, layout.prefix,
        weight);
    size += n;
    if (jointly) covered += weight;
  }
  parts = sections.size();
  if (!joint) return;
  add({std::move(joint), 0, size, /*real=*/true, /*has_total=*/false, /*jointly=*/true}, "",
      kJointWeight * covered);
}

// The section's neighbourhoods divide `weight` among them.
[[gnu::cold]] void Space::add(Section section, const std::string& prefix, double weight) {
  const int part = static_cast<int>(sections.size());
  const Section& added = sections.emplace_back(std::move(section));
  const auto priors = added.part->neighborhoods();
  double total = 0;
  for (const auto& one : priors) total += one.prior.weight;
  // Beside the joint distribution a real part's own is less needed, so it gets no larger share.
  const bool equal_shares = added.real && added.jointly && !prefix.empty();
  for (int kind = 0; const auto& [name, prior] : priors) {
    const ges::Prior own = equal_shares ? ges::Prior{weight / priors.size()}
                                        : ges::Prior{weight * prior.weight / total, prior.patient};
    neighborhoods.push_back({prefix + name, added, part, kind++, own});
  }
}

std::unique_ptr<ges::Mutator> Space::mutator(const ges::Mutator::Options& options) const {
  return std::make_unique<Mutator>(*this, options);
}

ges::Encoded Space::encode(const Words& x) const {
  ges::Encoded data(size);
  for (const Section& section : std::span(sections).first(parts)) {
    for (std::size_t i = section.first; i < section.first + section.size; ++i)
      data[i] = section.real ? as_real(x[i]) : x[i];
  }
  return data;
}

Words Space::decode(const ges::Encoded& data) const {
  Words x(size);
  for (const Section& section : std::span(sections).first(parts)) {
    for (std::size_t i = section.first; i < section.first + section.size; ++i)
      x[i] = section.real ? as_word(data[i]) : static_cast<Word>(data[i]);
  }
  return x;
}

}  // namespace spaces
