using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.DataSets.References;
using Wearable.ModelFiles;
using Wearable.Networks;
using Wearable.Recordings.Streams;
using Wearable.Steps;

namespace Wearable.Evaluation.Replaying;

/// <summary>The steps that a model found in the streams of one recording.</summary>
internal sealed class Replay : IStepListener
{
    private readonly List<FinishedStep> _steps = [];
    private readonly bool _sends;
    private int _samplesRead;

    /// <summary>Steps that came from several pods, or from a desktop model.</summary>
    public Replay(
        IReadOnlyList<ImuStream> streams, IReadOnlyDictionary<Gait, UsedModel> models, IEnumerable<FinishedStep> steps) =>
        (Streams, Models, _steps) = (streams, models, [.. steps]);

    /// <summary>Plays one stream through Core's estimator, in the batches that a pod would read.</summary>
    /// <param name="heightM">NaN if unknown.</param>
    /// <param name="unpack">Readies a model, for one other than the variant's own quantized one.</param>
    /// <param name="sends">Whether each step also goes through the radio's record, which a fusion needs.</param>
    public Replay(
        ImuStream stream, ChosenModels models, double heightM = double.NaN, Func<ChosenModel, StepModel>? unpack = null,
        GivenEvents? events = null, bool sends = false)
    {
        (Streams, EventsWereGiven, _sends) = ([stream], events is not null, sends);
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
        _steps = [.. FootfallMerger.Rows(_steps, fusion: null)];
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

    public IReadOnlyList<FinishedStep> Steps => _steps;

    /// <summary>Of the strides that have a length. Those of the two legs overlap.</summary>
    public double DistanceM =>
        _steps.Select(step => step[StepMetric.StrideLength]).Where(double.IsFinite).Sum() / Sites.StepsPerStride(View);

    public void OnStep(Step step)
    {
        FinishedStep finished = StreamSteps.Finish(step, Streams) with
        {
            EmittedS = Stream.TimeS(_samplesRead - 1) + Stream.LookaheadS,
        };
        _steps.Add(_sends ? finished with { AsSent = StepRecords.Send(step, finished.Site, finished.ContactS) } : finished);
    }
}
