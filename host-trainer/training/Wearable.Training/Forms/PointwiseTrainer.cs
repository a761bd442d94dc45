using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Models.Pointwise;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.IO;
using Wearable.Training.Examples;
using Wearable.Training.Fitting;
using Wearable.Training.Quantization;

namespace Wearable.Training.Forms;

/// <summary>Trains the <see cref="PointwiseForm"/>. Its bins are coarse, since they serve only for side and speed.</summary>
internal sealed class PointwiseTrainer : IFormTrainer
{
    private const string MethodName = "lim";

    // A twelfth point would put a pod over its budget.
    private const int Points = 11;
    private const double AdaptingPenalty = 0.01;

    private static readonly short[][] BinEdgesDeg =
        [Recipes.Even(-200, 440, 128), Recipes.Even(-200, 440, 80), [0, 360], [0, 360]];

    private readonly PointwiseForm _form = new();

    public int Code => _form.Code;

    public IEnumerable<string> MethodNames => [MethodName];

    public IEnumerable<Quantity> Curves =>
        Enum.GetValues<Quantity>().Where(quantity => quantity is >= Quantity.ForceX and not Quantity.ForceY);

    public Channels NeededChannels => Channels.AccelerationX;

    public bool ReadsSpeed => true;

    public bool NeedsEveryCurve => false;

    public void Require(IReadOnlyList<Trial> trials)
    {
        if (!trials.All(trial => PointwiseForm.Serves(trial.Stream.Site, trial.Gait) && trial.Others.Count == 0))
        {
            throw new InputException(
                $"--method {MethodName} is for the sacrum in walking. Give only walking data sets, with --site sacrum.");
        }
    }

    public ModelLayout Layout(
        Site site, Gait gait, Channels channels, IReadOnlyList<Quantity> curves, IReadOnlyList<Trial> trials)
    {
        OutputPoints[] outputs = [.. curves.Select(curve => new OutputPoints(curve, Points, 0, 0))];
        return new ModelLayout(site, gait, 1, Layouts.Inputs(BinEdgesDeg, channels), outputs, _form);
    }

    public short[][] Inputs(ModelLayout layout, SignalHistory history, StepWindow window, short[] row, float speedMps)
    {
        var centre = new CentreOfMass(_form.Passes(layout));
        centre.Trace(history, window, speedMps);
        return Array.ConvertAll(centre.Inputs, inputs => Example.Narrow(inputs, CentreOfMass.InputCount));
    }

    public (double StartS, double SpacingS) Times(OutputPoints curve, StepWindow window, double anchorS, double periodS) =>
        (anchorS + window.Contact * periodS, (window.ToeOff - window.Contact) * periodS / (curve.Count - 1));

    public FloatNetwork Network(StoredLayer[] layers) => FloatNetwork.Of(layers, isSigmoid: true);

    public Fitted Fit(Lesson lesson, Func<Setting, bool> isAffordable, Action<double> advance)
    {
        FloatNetwork network = LimMethod.Fit(lesson.Layout, lesson.Examples, lesson.Options.Seed);
        advance(1);
        string shape = $"{CentreOfMass.InputCount}-{LimMethod.Units}-{lesson.Layout.Outputs.Length} at {Points} points";
        return Scored(lesson, network, new Attempt(MethodName, shape, double.NaN));
    }

    public Fitted Adapt(Lesson lesson, FloatNetwork general, Action<double> advance)
    {
        int points = _form.Passes(lesson.Layout);
        FloatNetwork network = LastLayer.Correct(
            general,
            [.. lesson.Examples.SelectMany(example => example.Inputs)],
            [.. lesson.Examples.SelectMany(example => Enumerable.Range(0, points).Select(point =>
                example.Targets.Where((_, at) => at % points == point).ToArray()))],
            AdaptingPenalty);
        advance(1);
        return Scored(lesson, network, new Attempt(AdaptedMethod.MethodName, "last layer", double.NaN));
    }

    // Not held out: so few units learn too little of any one example for that to flatter them much.
    private static Fitted Scored(Lesson lesson, FloatNetwork network, Attempt attempt) => new(
        network,
        lesson.Layout.StepsPerRow,
        [.. lesson.Examples.Select(example =>
            ConfidenceRegression.VerticalErrorBw(lesson.Layout, network.Run(example), example.Targets))],
        [attempt]);
}
