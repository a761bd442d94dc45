using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.DataSets.References;
using Wearable.ModelFiles;
using Wearable.Networks;
using Wearable.Recordings;
using Wearable.Recordings.Streams;

namespace Wearable.Evaluation.Replaying;

/// <summary>The steps that a model found in the streams of one recording.</summary>
internal sealed class Replay : IStepListener
{
    private readonly List<ReplayedStep> _steps = [];
    private readonly Action<Step>? _observe;
    private int _samplesRead;

    /// <summary>Steps that came from several pods, or from a desktop model.</summary>
    public Replay(
        IReadOnlyList<ImuStream> streams, IReadOnlyDictionary<Gait, UsedModel> models, IEnumerable<ReplayedStep> steps) =>
        (Streams, Models, _steps) = (streams, models, [.. steps]);

    /// <summary>Plays one stream through Core's estimator, in the batches that a pod would read.</summary>
    /// <param name="heightM">NaN if unknown.</param>
    /// <param name="unpack">Readies a model, for one other than the variant's own quantized one.</param>
    /// <param name="observe">Sees each step as Core reports it.</param>
    public Replay(
        ImuStream stream, ChosenModels models, double heightM = double.NaN, Func<ChosenModel, StepModel>? unpack = null,
        GivenEvents? events = null, Action<Step>? observe = null)
    {
        (Streams, EventsWereGiven, _observe) = ([stream], events is not null, observe);
        Models = models.All.ToDictionary(model => model.Variant.Layout.Gait, UsedModel.Of);
        Channels channels = models.All.Aggregate(Channels.None, (all, model) => all | model.Variant.Layout.Channels);
        var estimator = new Estimator(
            stream.SetSite ?? stream.Site,
            channels,
            new Orientation(),
            [.. models.All.Select(model => unpack?.Invoke(model) ?? new StepModel(model.Variant))],
            this,
            ImpactDetector.OrPods)
        {
            Reviser = events,
        };
        if (heightM > 0)
        {
            estimator.SetHeight((float)heightM);
        }

        stream.Play(
            (first, count) =>
            {
                _samplesRead += count;
                estimator.Push(stream.Frames, first, count);
            },
            count =>
            {
                _samplesRead += count;
                estimator.Skip(count);
            });
    }

    public IReadOnlyList<ImuStream> Streams { get; }

    /// <summary>The first stream. All have the same samples.</summary>
    public ImuStream Stream => Streams[0];

    /// <summary>The sacrum if the steps of both feet are here, and otherwise the one leg's site.</summary>
    public Site View => Streams.View();

    /// <summary>For each gait that has one.</summary>
    public IReadOnlyDictionary<Gait, UsedModel> Models { get; }

    /// <summary>From a model of the whole body: its curves and speed at every sample, before they were cut into steps.</summary>
    public Estimates? Body { get; init; }

    public bool EventsWereGiven { get; }

    public IReadOnlyList<ReplayedStep> Steps => _steps;

    /// <summary>Of the strides that have a length. Those of the two legs overlap.</summary>
    public double DistanceM =>
        _steps.Select(step => step[StepMetric.StrideLength]).Where(double.IsFinite).Sum() / (View == Site.Sacrum ? 2 : 1);

    public void OnStep(Step step)
    {
        var replayed = new ReplayedStep(step, [Stream], Stream.TimeS(_samplesRead - 1) + Stream.LookaheadS);
        if (step.SpeedMps != Step.Unknown)
        {
            double startS = replayed.ContactS - step.StrideTimeS;
            _steps.TakeLast(2).FirstOrDefault(earlier => Math.Abs(earlier.ContactS - startS) < 0.15 * step.StrideTimeS)
                ?.EndStride(step, replayed.ContactS);
        }

        _steps.Add(replayed);
        _observe?.Invoke(step);
    }
}
