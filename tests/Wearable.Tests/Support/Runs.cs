using System.Globalization;
using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.DataSets.References;
using Wearable.Evaluation.Replaying;
using Wearable.ModelFiles;
using Wearable.Networks;
using Wearable.Recordings;
using Wearable.Recordings.Streams;
using Wearable.Simulation.Athletes;
using Wearable.Steps;

namespace Wearable.Tests.Support;

/// <summary>Simulated runs, and the shipped model to play them through.</summary>
internal static class Runs
{
    public static ModelFile Shipped { get; } = ModelFile.Shipped(Site.Sacrum, Gait.Run);

    public static TableVariant Model(Channels channels = Channels.All) => Shipped.Table.Choose(Site.Sacrum, Gait.Run, channels);

    public static Recording Recording(double durationS = 12) =>
        SimulatedRunner.Typical.Run(3.2, durationS, new Random(1)).Recording;

    public static Trial Trial(
        SimulatedRunner runner = null,
        double durationS = 12,
        string subject = "a",
        double speedMps = 3.2,
        int seed = 1)
    {
        (Recording recording, List<Contact> contacts) = (runner ?? SimulatedRunner.Typical).Run(
            speedMps,
            durationS,
            new Random(seed));
        var entry = new TrialEntry("simulated", $"{subject}-{speedMps}", subject, "1", "run", speedMps, 0, ImuOrigin.Simulated);
        return new Trial(entry, ImuStream.From(recording, Site.Sacrum), Reference.From(recording, contacts));
    }

    public static List<Trial> Squad(int people, params double[] speedsMps) =>
        [.. Enumerable.Range(0, people).SelectMany(person => speedsMps.Select(speedMps =>
            Trial(SimulatedRunner.Draw(new Random(person)), 8, $"p{person}", speedMps, person)))];

    /// <param name="settings">Such as "units=4 iterations=10".</param>
    public static TrainingOptions Options(string method, string settings) => new(method)
    {
        Settings = settings.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(setting => setting.Split('='))
            .ToDictionary(setting => setting[0], setting => double.Parse(setting[1], CultureInfo.InvariantCulture)),
    };

    public static ImuStream Stream(Site site, Gait gait, double durationS = 12) =>
        ImuStream.From(SimulatedGait.Record(site, gait, durationS, new Random(1)), site);

    public static Replay Replay(ImuStream stream) => new(stream, ChosenModels.For(stream, null, "the stream"));

    public static IReadOnlyList<FinishedStep> Steps(ImuStream stream) => Replay(stream).Steps;

    /// <summary>For a sacrum, with the shipped models.</summary>
    public static Estimator Estimator(IStepListener listener, Orientation mounted = null, Channels channels = Channels.All)
    {
        TableVariant walking = ModelFile.Shipped(Site.Sacrum, Gait.Walk).Table.Choose(Site.Sacrum, Gait.Walk, channels);
        return new Estimator(
            Site.Sacrum,
            channels,
            mounted ?? new Orientation(),
            [new StepModel(Model(channels)), walking is null ? null : new StepModel(walking)],
            listener);
    }

    /// <summary>The three axes of force, as far as the step has them.</summary>
    public static IEnumerable<float> Forces(this FinishedStep step) =>
        Enumerable.Range(0, 3).SelectMany(axis => step[Quantity.ForceX + axis] ?? []);

    /// <summary>A copy with each count changed by <c>change(frame, channel, the old frame)</c>.</summary>
    public static ImuStream Change(this ImuStream stream, Func<int, int, short[], double> change) => stream with
    {
        Frames =
            [
                .. stream
                    .Frames.Chunk(6)
                    .SelectMany(
                        (old, frame) => old.Select((_, channel) => ImuStream.Saturate((float)change(frame, channel, old)))),
            ],
    };

    public static Recording Change(this Recording recording, Func<string, float[], float[]> change) =>
        new(
            recording.Source,
            recording.TimesS,
            recording
                .Signals.Select(pair => (pair.Key, Values: change(pair.Key, pair.Value)))
                .Where(pair => pair.Values is not null)
                .ToDictionary());
}
