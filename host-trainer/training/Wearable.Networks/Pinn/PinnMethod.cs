using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.IO;
using Wearable.Networks.Files;
using Wearable.Networks.Pinn.Body;
using Wearable.Networks.Running;
using Wearable.Networks.Sequences;
using Wearable.Recordings;
using Wearable.Training.Fitting;
using static TorchSharp.torch;

namespace Wearable.Networks.Pinn;

/// <summary>
/// SSPINNpose (arXiv 2506.11786): a network learns, with no label, to give the motion of a planar body that obeys physics and
/// on which virtual sensors read what the real ones did.
/// </summary>
/// <remarks>
/// Unlike the paper: the planar rotation is derived afresh; the separate estimate is of the sole's height and vertical speed, not
/// of the whole ankle, so there are 39 outputs and not 46; height is the only constant among the inputs; placement is fitted in
/// training, not for each person afterwards; and standing and turning are not taken out of the data.
/// </remarks>
internal sealed class PinnMethod : IBodyMethod
{
    private const double WeightDecay = 0.01;

    private static readonly Side[] Legs = [Side.Left, Side.Right];

    // In the order of the rows of Outputs.
    private static readonly SidedQuantity[] Curves =
    [
        .. from quantity in Enum.GetValues<Quantity>()
           where quantity is Quantity.ForceX or (>= Quantity.ForceZ and <= Quantity.AnkleAngle)
           from side in Legs
           select new SidedQuantity(side, quantity),
    ];

    public string Name => "pinn";

    public IReadOnlyList<Hyperparameter> Hyperparameters => PinnHyperparameters.All;

    public bool NeedsLabels => false;

    public DesktopLayout Plan(IReadOnlyList<Trial> trials, SignalSet set)
    {
        if (set != SignalSet.Axes)
        {
            throw new InputException($"{Name} reads each sensor's own axes. Drop --signals, and choose sensors with --site.");
        }

        Site[] sites = [.. trials[0].Streams.Select(stream => stream.Site)];
        return Legs.All(side => PinnInputs.Lowest(sites, side) is not null)
            ? new DesktopLayout(trials[0].Gait, Signals(sites), null, Curves)
            : throw new InputException(
                $"{Name} needs a sensor on the foot or the shank of each leg. Give at least --site left_foot --site right_foot, "
                + "or both shanks.");
    }

    public Fit Train(DesktopLayout layout, IReadOnlyList<Sequence> sequences, TrainingRun run)
    {
        Site[] sites = [.. layout.Sites], feet = [.. Legs.Select(side => PinnInputs.Lowest(sites, side)!.Value)];
        Sequence[] read = [.. sequences.Select(sequence => PinnInputs.WithSpeeds(layout, sequence, feet))];
        Site[] unknown = [.. feet.Where((_, foot) => !read.Any(sequence => sequence.Targets[foot].Any(float.IsFinite)))];
        int windowSamples = run.Whole(PinnHyperparameters.WindowSamples);
        if (unknown.Length > 0 && read.Any(sequence => sequence.Count >= windowSamples))
        {
            throw new InputException(
                $"{Name} learns from the feet's speed, and found no whole stride at the {Names.List(unknown)}. That takes all "
                + "six axes there: check the recordings with wearable inspect, and drop --channels.");
        }

        var windows = new Windows(read, windowSamples);
        using PinnNetwork network = run.Create(Name, () => new PinnNetwork(sites, hyperparameter => run[hyperparameter]));
        network.Measure(windows.Inputs);
        var loss = new PinnLoss(
            new Skeleton(zeros(1, device: run.Device)),
            network.Placement,
            Array.ConvertAll(feet, foot => Array.IndexOf(sites, foot)),
            run[PinnHyperparameters.SpeedTolerance]);
        var schedule = new Schedule(run.Whole(PinnHyperparameters.Iterations), run[PinnHyperparameters.LearningRate], WeightDecay)
        {
            LargestGradient = 1,
        };
        run.Descend(Name, network, schedule, 1, () =>
        {
            (Tensor inputs, Tensor targets) = windows.Draw(run.Whole(PinnHyperparameters.BatchWindows), run.Device);
            Tensor speedsMps = targets.narrow(2, 0, feet.Length).permute(2, 0, 1);
            return loss.Terms(network.Read(inputs), PinnInputs.Readings(inputs), speedsMps)
                .Total(run[PinnHyperparameters.Physics]);
        });
        Fit fit = run.Finish(Fit.Weights(network));
        return fit with
        {
            Settings = fit.Settings.Concat(network.Placement.Fitted(sequences.Average(PinnInputs.HeightM))).ToDictionary(),
        };
    }

    public float[][] Estimate(DesktopLayout layout, Fit fit, Sequence sequence)
    {
        if (!layout.Curves.SequenceEqual(Curves) || !layout.Signals.SequenceEqual(Signals(layout.Sites)))
        {
            throw new InputException($"{fit.Source} cannot be used: its signals or curves are not {Name}'s. Train it again.");
        }

        using PinnNetwork network = fit.Restore(() => new PinnNetwork([.. layout.Sites], hyperparameter => fit[hyperparameter]));
        return Windows.Slide(
            PinnInputs.Read(layout, sequence), fit.Whole(PinnHyperparameters.WindowSamples),
            inputs => Outputs(network.Read(inputs)));
    }

    private static Signal[] Signals(IEnumerable<Site> sites) =>
        [.. from channel in PinnInputs.Axes from site in sites select new Signal(site, channel)];

    // A recording's moments are positive the other way, towards extension and plantarflexion.
    private static Tensor Outputs(BodyState state)
    {
        Planar forceBw = state.ForceBw;
        Tensor anglesDeg = state.BodyMotion.Positions.narrow(0, BodyMotion.FirstJoint, BodyMotion.Joints).rad2deg();
        return cat([forceBw.X, forceBw.Z, -state.TorquesNmPerKg, anglesDeg, state.BodyMotion.SpeedMps]).permute(1, 2, 0);
    }
}
