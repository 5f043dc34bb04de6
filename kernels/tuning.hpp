// Every constant that was fitted by measurement, with its meaning. They only steer the work: no
// bound and no optimum depends on one. The table lies among the kernels so that every layer can
// read it.
//
// Two kinds of number are not here: margins for rounding, which follow from the arithmetic beside
// them, and each loop's guess at its own nanoseconds. docs/glossary.md defines the terms.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace duewin::tuning {

/// When a mechanism sets in. Each solve has its own copy, so that a test can send a small instance
/// down the paths of large ones.
struct Thresholds {
  /// A cell with no more entries than this goes to the dense routine, which is quicker there.
  std::size_t dense_entries = 4000;
  /// From this many kinds on, a solve without prices starts on a sample of them.
  std::size_t sampled_kinds = 400;
  /// From this many kinds on, a survey starts from a miniature.
  std::size_t miniature_kinds = 4000;
  /// A segment of the transportation routine has at least so many items.
  std::size_t segment_items = 600;
  /// A thinned level has at least so many positions,
  std::size_t thinned_positions = 100;
  /// and is solved if the jobs have to move by so many times its stride.
  std::size_t drift_per_stride = 4;
  /// A survey comes first even without a tight time limit.
  bool always_survey = false;
  /// The factor on the default effort for an order book.
  double book_effort = 1;
};

// Threads. The times are in nanoseconds.

/// A solve starts its threads once it is this long, since starting takes far longer than handing
/// over work.
inline constexpr double kWorthStarting = 6'000'000;
/// A loop is shared between running threads if it is this long.
inline constexpr double kWorthSharing = 60'000;
/// A loop is cut into at most so many pieces.
inline constexpr std::size_t kMostPieces = 512;

// Pricing passes.

/// Testing the jobs on a patch has a fixed cost, which fewer entries than these do not repay,
inline constexpr std::size_t kFewEntries = 1200;
/// nor do so few jobs.
inline constexpr std::size_t kFewJobsOnPatch = 6;
/// A patch of so few slots is not split further.
inline constexpr std::size_t kLeafSlots = 16;
/// A patch has its parts run as tasks if its slots and a quarter of its jobs are more than this.
inline constexpr std::size_t kWorthForking = 1000;
/// The planes of so many jobs are found together, one step of the work after another.
inline constexpr std::size_t kJobsPerBlock = 256;
/// Likewise, a job is tested on so many patches together.
inline constexpr std::size_t kPatchesPerBatch = 16;
/// The slots in a leaf of the tree that finds each job's best slots.
inline constexpr std::size_t kSlotsPerLeaf = 12;
/// Dominance is tested anew for a schedule that is this many times shorter.
inline constexpr std::size_t kWalkRatio = 8;

// The transportation routine.

/// The bins are cut into at most so many segments,
inline constexpr std::size_t kMostSegments = 256;
/// of at least so many bins each.
inline constexpr std::size_t kSegmentBins = 8;
/// After so many dropped searches, a segment stops once those make up half of its work.
inline constexpr std::size_t kFreeDrops = 4;
/// A bin with room for more units than this is crowded, and keeps its moves in heaps.
inline constexpr std::uint32_t kCrowded = 12;
/// An item with more units and more edges than this stays out of the heaps, where it would have a
/// move for each pair of them.
inline constexpr std::uint32_t kManyEdges = 16;
/// Memory is kept between problems of up to so many items.
inline constexpr std::size_t kItemsToKeepMemory = 30'000;

// The assignment of any matrix. The auction's costs are in units of a typical reduced cost.

/// Up to so many rows, the dense routine is the quickest.
inline constexpr std::size_t kDenseRows = 256;
/// A row may outbid others so often before it takes a shortest path.
inline constexpr int kBids = 16;
/// The auction's least raise of a bid in its first phase.
inline constexpr double kFirstStep = 0.5;
/// That falls by this factor in each phase,
inline constexpr double kShrink = 3;
/// down to this, divided by the number of columns.
inline constexpr double kLastStep = 0.2;
/// Higher costs count as this.
inline constexpr double kAuctionCeiling = 1e4;
/// The auction gives up after so many bids per row.
inline constexpr std::size_t kBidsPerRow = 200;

// Samples.

/// A sample has this many groups, times the root of the number of kinds.
inline constexpr double kGroupsPerRoot = 5;
/// A count starts on a sample if it is this many times that root, or one in this many kinds.
inline constexpr std::size_t kSampledInHouse = 8;
/// A sample is solved to this share of its cost.
inline constexpr double kSampleAccuracy = 0.005;

// Levels.

/// The first level has so many equal bins, and a few small ones at both ends.
inline constexpr std::size_t kFirstBins = 4;
/// Each of those is this many times as far from its end as the one before.
inline constexpr std::size_t kEndBinGrowth = 4;
/// Bins follow a window to another cell while no state's length changes by more than this factor.
inline constexpr std::size_t kLikeStates = 2;
/// With fewer positions than this to a bin, every position gets its own.
inline constexpr std::size_t kPositionsPerFineBin = 2;
/// Bins are split for this share of the loss that may remain, since their forecast is rough.
inline constexpr double kTargetPerAllowed = 0.5;
/// Without finer bins, levels go on while each leaves less than this share of the last one's loss.
inline constexpr double kLevelProgress = 0.5;
/// If the loss is less than this share of the gap, the rest is put down to a mixture of windows.
inline constexpr double kLossPerMixedGap = 0.5;
/// So it is if the window's moves make up this share of the loss,
inline constexpr double kStatesPerLoss = 0.25;
/// and splitting the bins has left this share of the loss before.
inline constexpr double kSplitProgress = 0.2;
/// A level is quick while its starting prices are off by no more than this times its loss.
inline constexpr double kMisfitPerLoss = 20;
/// A bin is split into at most so many at once. With more, a level starts so far from its optimum
/// that it costs as much as two.
inline constexpr double kMostParts = 5;
/// Bins are not merged further once they are as few as this.
inline constexpr std::size_t kFewBins = 64;
/// Each thinned level has this many times the positions of the one before.
inline constexpr std::size_t kStrideRatio = 4;
/// The loss that is expected of the very first level, as a share of the best cost.
inline constexpr double kUnknownLoss = 0.01;
/// A count whose bound is above the best cost may keep a loss of this share of the difference.
inline constexpr double kLossPerExcess = 0.2;
/// The pricing pass and the transportation routine may each add this share to a level's loss.
inline constexpr double kSlackPerLoss = 0.1;
/// Edges count as tied if their differences together come to this share of that.
inline constexpr double kTiePerSlack = 0.25;
/// A count whose bound is this many times the best cost needs no further level.
inline constexpr double kSurelyClosed = 2;
/// In a level, a cost above this many times the best counts as that much, which keeps the prices
/// small enough to sum.
inline constexpr double kCostCeiling = 4;
/// The dual of outsourcing stays within this many times that ceiling per job of the bins' duals.
inline constexpr double kOutsideReach = 100;
/// So many last bins are checked for a giant job.
inline constexpr std::size_t kBinsOfGiants = 4;
/// With fewer kinds than this share of the jobs, each bin is also offered to the kinds that suit it
/// best.
inline constexpr double kFewKinds = 0.9;
/// Beyond those that stay, so many more jobs always take part in a level.
inline constexpr std::size_t kSpareJobs = 16;
/// A shortlist has so many jobs for each that stays.
inline constexpr std::size_t kShortlistPerCount = 2;
/// It is made only if there are so many kinds for each of those.
inline constexpr std::size_t kKindsPerListed = 2;
/// Of the jobs that seem outsourced, one for so many in-house gets edges to its best bins,
inline constexpr std::size_t kJobsPerRunnerUp = 64;
/// and as many more as so many bins hold.
inline constexpr std::size_t kRunnerUpBins = 4;

// The first guess.

/// Counts are compared on at least this many of their jobs and positions, or on all.
inline constexpr std::size_t kSketchedJobs = 200;
/// Each count that is compared is this percentage of the one before.
inline constexpr std::size_t kSketchedPercent = 70;

// Planning a round.

/// A region waits while its stake is less than this share of the greatest, since a better schedule
/// may yet close it.
inline constexpr double kRoundDepth = 0.1;
/// A new anchor may lose this share of what is at stake in its region.
inline constexpr double kLossPerStake = 0.02;
/// The first two anchors lie this factor below and above the first guess.
inline constexpr double kFirstAnchorSpread = 1.3;
/// Beyond the outermost anchor, the next lies up to this factor further out,
inline constexpr double kAnchorStride = 2;
/// but at most this share of the way to the last open count. Extreme counts have extreme prices,
/// which blend poorly.
inline constexpr double kStrideShare = 0.6;
/// It is that last count itself if the way there is at most one in so many of the anchor's count.
inline constexpr std::size_t kLeapsPerCount = 8;
/// After a box is split, an anchor is not solved again if its bound is this share of the stake
/// above the best cost.
inline constexpr double kMarginPerStake = 1.0 / 3;
/// An anchor at the weakest count is solved again if its own gap is this share of the stake.
inline constexpr double kBlamePerStake = 0.5;
/// A coarse anchor is solved again for a loss that is at least this many times less.
inline constexpr double kRefinement = 4;
/// The tardy time is sampled at steps of the distance from the end, divided by this.
inline constexpr std::size_t kTardySamples = 16;
/// A range of counts or a blur is not cut in the first or the last of so many equal parts.
inline constexpr std::size_t kPartsForMargin = 4;
/// A box is split before its counts if an anchor's mixture of windows costs this share of the
/// stake.
inline constexpr double kMixturePerStake = 0.4;
/// Under deterioration, a box is halved if its width costs the bound this share of the sag between
/// the anchors.
inline constexpr double kBoxLossPerSag = 0.5;
/// A blur of so few positions says nothing about where to cut a box.
inline constexpr std::size_t kNarrowBlur = 4;
/// Under deterioration, a count that costs this many times the best needs no better bound than
/// that.
inline constexpr double kHopeless = 16;

// Tightening.

/// A halving prices more positions anew while the earliest of them gain this share of the distance
/// between the bound and the cutoff.
inline constexpr double kWorthPricing = 0.3;
/// It then takes so many times as many.
inline constexpr std::size_t kTailGrowth = 4;
/// Looking at so many kinds takes about as long as pricing one more position.
inline constexpr std::size_t kKindsPerPosition = 16;
/// Between two counts that are closed, the pricing passes may give up this share of what their
/// bounds have to spare.
inline constexpr double kSlackPerExcess = 0.1;
/// A count whose bound is this share below the cutoff is far from being closed.
inline constexpr double kFarBelow = 0.01 / 3;

// Tight time limits.

/// A limit is tight if it is less than this for each job,
inline constexpr double kAmpleSecondsPerJob = 1e-4;
/// plus this for each kind if there are several counts.
inline constexpr double kAmpleSecondsPerKind = 1e-3;
/// The gap that a survey proves.
inline constexpr double kSurveyGap = 0.019;
/// An anchor may always lose this share of that.
inline constexpr double kLossPerGap = 0.25;
/// A miniature is searched to a narrower gap, so that its counts are enough for the survey.
inline constexpr double kMiniatureGap = 0.012;
/// A miniature has at most so many jobs,
inline constexpr std::size_t kMiniatureJobs = 1000;
/// each of which stands for at least so many.
inline constexpr std::size_t kLeastRatio = 16;
/// The count that it finds best is solved to this share of its cost,
inline constexpr double kBestAccuracy = 0.008;
/// and the others, which are only wanted for their prices, to this.
inline constexpr double kOtherAccuracy = 0.02;
/// The prices of a count that costs this many times the best are likely to close all beyond it.
inline constexpr double kFarAbove = 1.1;

// Tails.

/// A tail is priced at so many weights,
inline constexpr std::size_t kTailNodes = 48;
/// if the bound lacks this many times what the blend's sides have to spare.
inline constexpr double kHalvingsPerTail = 8;
/// It reaches so many times the distance between two anchors back from the lower one.
inline constexpr std::size_t kTailLength = 4;
/// The halves of a blend get tails if its own left less than this share of what the bound lacked.
inline constexpr double kTailGain = 0.1;

// Other searches without caps.

/// Between counts of a trade-off that are no further apart than this, their prices are trusted with
/// the finest bins, the window is first looked for within as many positions of theirs, and their
/// leaves are used.
inline constexpr std::size_t kNearCounts = 16;
/// The exhaustive method solves so many cells at a time, enough to keep many threads busy.
inline constexpr std::size_t kCellsPerBatch = 4096;
/// Under proportional processing, so many boxes are halved in one round.
inline constexpr std::size_t kBoxesPerRound = 128;

// Solving again.

/// With more kinds changed than these, mending their prices takes longer than it saves.
inline constexpr std::size_t kMostMended = 32;
/// A moat's margin, in mean costs of a job. An edit takes about two.
inline constexpr double kMoatMargin = 20;
/// It is dug with the anchors whose curves may lose at least this share of the margin.
inline constexpr double kMoatTolerance = 1e-3;
/// It covers so many counts too few for the jobs that must stay, and needs so many jobs.
inline constexpr std::size_t kMoatSpareCounts = 16;
inline constexpr std::size_t kJobsForMoat = 400;
/// Break-even prices are found in chains of so many jobs, each from the solve before.
inline constexpr std::size_t kPricesPerChain = 64;
/// They come from solves up to so many jobs: in an order book, with weights per job,
/// and under caps.
inline constexpr std::size_t kJobsPricedInBooks = 10;
inline constexpr std::size_t kJobsPricedWithWeights = 50;
inline constexpr std::size_t kJobsPricedUnderCaps = 100;
/// The work that inserting jobs into an order book's plan, or steadying it, may take.
inline constexpr double kEditingWork = 3e8;
/// In an order longer than this, a job may be shifted by only so many mean times meanwhile.
inline constexpr std::size_t kLongestEditedFreely = 1000;
inline constexpr double kEditingRoom = 50;

// The default effort under caps, in the rough nanoseconds of CappedProblem::work.

/// Up to this many jobs, it is meant to end in a proof,
inline constexpr std::size_t kJobsForProof = 12;
/// and is this.
inline constexpr double kEffortForProof = 6e10;
/// Otherwise it is this,
inline constexpr double kEffort = 1.25e9;
/// or this for each job.
inline constexpr double kEffortPerJob = 3e5;
/// Beyond this gap it is doubled, and while no plan is known it is doubled again.
inline constexpr double kPoorGap = 1e-3;
/// Within this gap, the search ends
inline constexpr double kGoodGap = 1e-4;
/// at this many times the effort that it took to get there,
inline constexpr double kEffortAfterGoodGap = 1.5;
/// but not before this,
inline constexpr double kEffortForRest = 4e7;
/// or this for each job.
inline constexpr double kEffortForRestPerJob = 2e5;

// Multipliers.

/// The first are sought within this share of their likely size,
inline constexpr double kFirstSpread = 0.5;
/// those of a new node within this share of its parent's,
inline constexpr double kNodeSpread = 0.3;
/// and those of a fixed order within this share of its mixture's.
inline constexpr double kPolishSpread = 0.05;
/// A range that is in the way grows by this many times its width.
inline constexpr double kWidening = 3;
/// A multiplier that must stay above 0 falls by this factor at a time.
inline constexpr double kFall = 8;
/// A limit that is worth this many times the cost takes the bound's last digits, so its multiplier
/// must be free to fall.
inline constexpr double kMostAllowance = 300;
/// A solve may lose this share of the distance between the bound and the mixture's cost,
inline constexpr double kPricingShare = 0.3;
/// and never more than this share of the cost.
inline constexpr double kRoughestPricing = 0.02;
/// A node keeps so many columns,
inline constexpr std::size_t kMostColumns = 40;
/// and tries so many multipliers.
inline constexpr std::size_t kMostSteps = 400;
/// A step that finds no new column must close this share of the gap, or it is the last.
inline constexpr double kStepProgress = 0.5;

// Branching under caps.

/// A node is split once further solves could close no more than this share of its gap,
inline constexpr double kRipeShare = 0.1;
/// where that counts as at most this share of its cost.
inline constexpr double kWidestGap = 0.01;
/// Waiting nodes times their jobs. Beyond that, the search goes depth first.
inline constexpr std::size_t kMostWaiting = 4'000'000;
/// The count squared, times the jobs. Beyond that, the dense routine is too slow for rules on
/// positions.
inline constexpr double kMostDenseWork = 3e8;
/// Without fees, windows mix well, so a split between them counts only this share.
inline constexpr double kStakeWithoutFees = 0.1;
/// Two classes of jobs are far apart if this factor lies between their times.
inline constexpr double kClassRatio = 3;
/// A mean number of large jobs that is this near to a whole one is not split.
inline constexpr double kNearlyWhole = 1e-3;
/// In choosing a job to split by, each multiplier is raised by this share of its likely size.
inline constexpr double kLeastEffect = 1e-3;
/// A count is set apart if so many columns in a row have it.
inline constexpr std::size_t kColumnsOfOneCount = 3;

// Repairs under caps.

/// Resources and the window can often make up for a missed limit at little more than its
/// multiplier. So a miss is at first charged only these shares of that, and the cheapest moves come
/// first.
inline constexpr std::array kFirmness{0.03, 0.2, 1.0};
/// In that charge, a multiplier counts as at least this share of its likely size.
inline constexpr double kLeastPenalty = 0.01;
/// An order's resources are optimised until they could close no more than this share of the gap,
inline constexpr double kPolishShare = 0.05;
/// or for so many solves.
inline constexpr std::size_t kPolishSteps = 20;
/// A search that is stopped at once tries the resources for a unit of time at this price, and at
/// its inverse.
inline constexpr double kPlainUrgency = 1e6;
/// So many of the jobs nearest to being outsourced are tried against as many nearest to staying.
inline constexpr std::size_t kMarginalJobs = 32;
/// About so many swaps are tried.
inline constexpr std::size_t kSwaps = 4000;
/// If those are not all, jobs are swapped at distances in size that grow by this factor,
inline constexpr double kSwapGrowth = 2;
/// or by this
inline constexpr double kFineSwapGrowth = 1.3;
/// among fewer jobs than this.
inline constexpr std::size_t kJobsForFineSwaps = 300;
/// Longer swaps are tried for fewer of the jobs, up to this distance.
inline constexpr std::size_t kSparsestSwaps = 16;
/// An outsourced job's best position is first looked for among so many.
inline constexpr std::size_t kFirstGrid = 12;
/// Of the moves with about the same effect, so many are kept.
inline constexpr std::size_t kMovesAlike = 10;
/// A limit is part of that effect if it has this share of it.
inline constexpr double kLeastPart = 0.01;
/// Of the moves that gain by themselves, so many are kept.
inline constexpr std::size_t kGainingMoves = 100;
/// Pairs are tried among so many moves.
inline constexpr std::size_t kMovesPaired = 300;
/// A move must gain this share of the gap.
inline constexpr double kLeastGain = 1e-4;
/// After each repair in a row that finds nothing, the next waits for this share of its work more.
inline constexpr double kWaitPerFailure = 0.25;
/// Moves are looked for again at most so many times.
inline constexpr std::size_t kExchangeRounds = 4;

// Order books: effort and rounds. Work is counted in rough nanoseconds of one thread.

/// The default effort of all annealings together, per job,
inline constexpr double kBookEffortPerJob = 8e6;
/// and at most.
inline constexpr double kMostBookEffort = 7e9;
/// The prices on machine time get this share more.
inline constexpr double kPriceShare = 0.25;
/// A book of at most so many jobs that is still open then
inline constexpr std::size_t kJobsWorthProving = 40;
/// gives its prover this much more.
inline constexpr double kProofEffort = 2e9;
/// So many annealings and provers run side by side.
inline constexpr std::size_t kChains = 4;
/// The work of each in the first round, per job,
inline constexpr double kFirstRoundPerJob = 2e4;
/// by how much it grows from round to round,
inline constexpr double kRoundGrowth = 2;
/// and how far.
inline constexpr double kLongestRoundPerJob = 3e6;
/// From so many jobs on, each annealing gets a part of the plan,
inline constexpr std::size_t kJobsInParts = 250;
/// but for one in so many rounds.
inline constexpr std::size_t kRoundsPerWhole = 3;
/// Up to so many jobs, the first round comes before the prices, whose scale it gives.
inline constexpr std::size_t kJobsAnnealedFirst = 500;

// Order books: annealing.

/// The scale of temperatures is what shifting a job by its time costs, plus this share of its fees,
inline constexpr double kFeeShare = 0.02;
/// but at most so many times the cost per job.
inline constexpr double kMostScale = 10;
/// An episode starts between this share of that scale
inline constexpr double kLeastHeat = 0.008;
/// and this one.
inline constexpr double kMostHeat = 1.5;
/// After a round without gain, some annealings start between that and this one,
inline constexpr double kKickHeat = 6;
/// or with one job's lateness so many times as dear,
inline constexpr double kKickStress = 20;
/// for this share of their work,
inline constexpr double kKickShare = 0.2;
/// and start over after this much work per job.
inline constexpr double kWorkPerStart = 3e5;
/// An episode cools by this factor,
inline constexpr double kCooling = 20;
/// and then takes no dearer move for this share of its work.
inline constexpr double kQuenchShare = 0.1;
/// This share of the episodes changes all jobs.
inline constexpr double kWholeShare = 0.15;
/// The others change at least one in so many,
inline constexpr double kEpisodeSpread = 8;
/// and at least so many.
inline constexpr double kShortestEpisode = 12;
/// An episode's work per job lies between this
inline constexpr double kLeastEpisodeWork = 2e4;
/// and this.
inline constexpr double kMostEpisodeWork = 4e5;
/// The jobs are timed anew once the moves have taken so many times as long as that does.
inline constexpr double kWorkPerRetiming = 6;
/// So many moves are tried at each job in a sweep,
inline constexpr std::size_t kMovesPerStop = 16;
/// but only so many at one that is well within its window.
inline constexpr std::size_t kMovesPerIdleStop = 2;
/// Where no job waits, one of so many moves goes any distance with the same chance.
inline constexpr std::size_t kOddsOfFarMove = 3;
/// The share of the work that goes to rebuilds,
inline constexpr double kRebuildShare = 0.3;
/// and that where only a flow shop's last completion counts, since all places are cheap to try.
inline constexpr double kFinishRebuildShare = 0.8;
/// A rebuild takes out up to so many jobs,
inline constexpr std::size_t kMostRuined = 4;
/// from up to so many machines.
inline constexpr std::size_t kLanesRebuilt = 4;
/// It tries so many places on each side of the focus,
inline constexpr std::size_t kNearReach = 6;
/// or so many
inline constexpr std::size_t kFarReach = 100;
/// in one of so many rebuilds.
inline constexpr std::size_t kOddsOfFarRebuild = 4;
/// So many shifts of a free window are tried between two sweeps.
inline constexpr std::size_t kWindowTrials = 3;
/// In an order that is longer than this,
inline constexpr std::size_t kLongestUnpinned = 150;
/// one of so many jobs is pinned.
inline constexpr std::size_t kPinSpacing = 48;
/// It may shift until so many jobs have crossed an edge of their windows,
inline constexpr std::size_t kPinnedPieces = 64;
/// but by no more than so many mean times.
inline constexpr double kWidestPin = 8;

// Order books: the best window and resources of given orders.

/// The linear program is for at most so many jobs.
inline constexpr std::size_t kMostProgramJobs = 200;
/// An annealing's plan gets it if it is no more than this share dearer than the best,
inline constexpr double kWorthSettling = 0.01;
/// for this share of the annealing's work.
inline constexpr double kSettlingShare = 0.1;
/// A prefix of a small book gets this much work,
inline constexpr double kWorkPerTiming = 2e7;
/// and a planner's own order this much,
inline constexpr double kWorkForOwnPlan = 2e9;
/// after an annealing of so much per job.
inline constexpr double kSettlingPerJob = 2e5;

// Order books: prices on machine time.

/// The grid reaches this far beyond the end of the best plan, as a factor.
inline constexpr double kHorizonShare = 1.15;
/// It has about so many intervals at first,
inline constexpr double kFirstIntervals = 16;
/// and is halved until a mean time spans so many,
inline constexpr double kFinestGrid = 12;
/// or it has so many in all.
inline constexpr std::size_t kMostIntervals = 50'000;
/// The softness is halved with the grid, and faster until it is this share of the bound per job.
inline constexpr double kSoftnessShare = 0.05;
/// The search ends when it is this share,
inline constexpr double kLeastSoftness = 5e-4;
/// or after so many levels.
inline constexpr std::size_t kMostPriceLevels = 24;
/// A level has at most so many evaluations,
inline constexpr std::size_t kPriceSteps = 100;
/// and ends once its last steps have gained less than this share of the softness per job.
inline constexpr double kLeastPriceGain = 0.01;
/// The curvature is taken from so many steps.
inline constexpr std::size_t kSecants = 6;
/// The jobs are priced in at most so many tasks.
inline constexpr std::size_t kPriceParts = 8;
/// A job's range of resource is cut into so many.
inline constexpr std::size_t kResourceModes = 12;

// Order books: the beam search.

/// One annealing of each round starts from a beam's plan, which takes this share of its work.
inline constexpr double kBeamShare = 0.7;
/// A beam keeps at most so many partial plans of each length,
inline constexpr double kWidestBeam = 20'000;
/// and looks closely at so many times as many.
inline constexpr std::size_t kBidsPerPlace = 4;
/// In a new start, each job is favoured at random by up to so many times the gap per job.
inline constexpr double kBeamNoise = 20;
/// It keeps up to this share of the best plan.
inline constexpr double kMostKept = 0.85;

// Order books: provers.

/// Orders are branched on up to so many jobs,
inline constexpr std::size_t kJobsForTree = 32;
/// and up to so many even where a network would suit.
inline constexpr std::size_t kJobsForTreeFirst = 10;
/// That search remembers at most so many prefixes.
inline constexpr std::size_t kMostRemembered = 1'000'000;
/// A network is for at most so many jobs,
inline constexpr std::size_t kMostNetworkJobs = 200;
/// so many jobs times ticks,
inline constexpr double kMostTurns = 5e6;
/// and so much work to link them.
inline constexpr double kMostBuilding = 1.5e8;
/// If that is too little, it is tried again once the best plan is cheaper by this share.
inline constexpr double kWorthAnotherNetwork = 0.002;
/// A step of the rewards is at first this share of the one that would close the gap.
inline constexpr double kFirstStride = 0.1;
/// A step that gains nothing shortens the next by this factor.
inline constexpr double kStrideFall = 0.97;
/// The steps end at this share,
inline constexpr double kLeastStride = 1e-3;
/// or after so many.
inline constexpr std::size_t kMostRewardSteps = 3000;
/// Each subgradient has this share in their direction.
inline constexpr double kNewestShare = 0.05;
/// The network is pruned after every so many steps.
inline constexpr double kPassesPerPruning = 20;
/// Each search of labels raises the cutoff by this share of the gap.
inline constexpr double kCutoffShare = 0.15;
/// It keeps at most so many labels, of 32 bytes each.
inline constexpr std::size_t kMostLabels = 8'000'000;

// Weights per job. The unit of costs is the mean ratio times the mean time squared.

/// The default effort, in rough nanoseconds of one thread.
inline constexpr double kWeightedEffort = 4e9;
/// A step of the descent is this multiple of the one that is surely short enough.
inline constexpr double kDescentStride = 1.5;
/// A limit is this share as stiff as the open jobs,
inline constexpr double kStiffness = 0.5;
/// which count as at least this share as stiff as all jobs.
inline constexpr double kLeastStiffness = 0.05;
/// The bound and the prices are renewed after so many steps.
inline constexpr std::size_t kStepsPerBound = 6;
/// A root is solved in at most so many stages
inline constexpr std::size_t kRootStages = 16;
/// of so many steps,
inline constexpr std::size_t kRootSteps = 300;
/// each on a list of at least so many jobs,
inline constexpr std::size_t kShortestList = 60;
/// to this share of the unit,
inline constexpr double kRootTolerance = 2e-4;
/// and this share of what its bound is above the best plan.
inline constexpr double kRootPatience = 0.02;
/// A root between two counts may fall short by this share of the sag of their blend.
inline constexpr double kRoughRoot = 0.002;
/// So many counts are solved side by side.
inline constexpr std::size_t kRootsAtOnce = 4;
/// The first target is this share of the unit above the bound,
inline constexpr double kFirstReach = 0.02;
/// and each next one so many times as far.
inline constexpr double kReachGrowth = 2;
/// The search ends if a target leaves more jobs open than these.
inline constexpr std::size_t kMostOpenJobs = 600;
/// A round has at most so many dives.
inline constexpr std::size_t kDives = 16;
/// Each does this much work in the first round of a pass,
inline constexpr double kFirstDive = 5e4;
/// and twice as much in each next one, up to this.
inline constexpr double kLongestDive = 3e6;
/// A node is solved until its bound could rise by no more than this share of what it lacks,
inline constexpr double kNodePatience = 0.3;
/// or for so many steps.
inline constexpr std::size_t kNodeSteps = 90;
/// It is solved again if less than this share of its jobs is left open.
inline constexpr double kWorthSolvingAgain = 0.7;
/// Its plan is tried if each job has this share in one state.
inline constexpr double kWholeEnough = 0.8;
/// In the choice of a job to branch on, this share of the mean ratio is added to its own.
inline constexpr double kLeastStake = 0.2;
/// This share of its fee is at stake too.
inline constexpr double kFeeStake = 1;
/// An overhang's range is split if its error, times this, is more than that job has at stake,
inline constexpr double kOverhangStake = 1;
/// and more than this share of what the bound lacks.
inline constexpr double kLeastOverhangError = 0.02;

}  // namespace duewin::tuning
