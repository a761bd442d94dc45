using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Training.Examples;
using Wearable.Training.Fitting;
using Wearable.Training.Quantization;

namespace Wearable.Training.Forms;

/// <summary>Trains the <see cref="WholeStepForm"/>: methods and their settings compete on held-out steps.</summary>
internal sealed class WholeStepTrainer : IFormTrainer
{
    private readonly WholeStepForm _form = new();

    public int Code => _form.Code;

    public IEnumerable<string> MethodNames => PodTrainingOptions.Methods.Select(method => method.Name);

    public IEnumerable<Quantity> Curves =>
        Enum.GetValues<Quantity>().Where(quantity => quantity is >= Quantity.ForceX and <= Quantity.AnkleMoment);

    public Channels NeededChannels => Channels.None;

    public bool ReadsSpeed => false;

    public bool NeedsEveryCurve => true;

    public void Require(IReadOnlyList<Trial> trials)
    {
        // It serves every site and gait.
    }

    public ModelLayout Layout(
        Site site, Gait gait, Channels channels, IReadOnlyList<Quantity> curves, IReadOnlyList<Trial> trials)
    {
        Recipe recipe = Recipes.Of(site, gait);
        (int firstDeg, int lastDeg, int finestDeg) = recipe.Curves;
        bool givesEvents = recipe.LearnsEventsFromMarkers || trials.All(trial => trial.Entry.Origin != ImuOrigin.Markers);
        OutputPoints[] events = givesEvents ? [new(Quantity.Contact, 1, 0, 0), new(Quantity.ToeOff, 1, 0, 0)] : [];
        InputBins[] inputs = Layouts.Inputs(recipe.BinEdgesDeg, channels);
        return new ModelLayout(site, gait, Setting.MostStepsPerRow, inputs, [.. events, .. curves.Select(Points)], _form);

        OutputPoints Points(Quantity curve)
        {
            int spacingDeg = curve switch
            {
                Quantity.ForceZ => finestDeg,
                Quantity.ForceX => 2 * finestDeg,
                Quantity.ForceY => 4 * finestDeg,
                _ => finestDeg * 5 / 2,
            };
            return new(curve, (lastDeg - firstDeg) / spacingDeg + 1, firstDeg, spacingDeg);
        }
    }

    public short[][] Inputs(ModelLayout layout, SignalHistory history, StepWindow window, short[] row, float speedMps) => [row];

    public (double StartS, double SpacingS) Times(OutputPoints curve, StepWindow window, double anchorS, double periodS)
    {
        double degS = periodS / StepWindow.StepDeg;
        return (anchorS + curve.StartDeg * degS, curve.SpacingDeg * degS);
    }

    public FloatNetwork Network(StoredLayer[] layers) => FloatNetwork.Of(layers);

    public Fitted Fit(Lesson lesson, Func<Setting, bool> isAffordable, Action<double> advance)
    {
        (ModelLayout layout, PodTrainingOptions options) = (lesson.Layout, lesson.Options);
        var search = new Search(layout, lesson.Examples, lesson.Folds, options.Seed);
        List<IMethod> methods = [.. options.Competitors.Where(method => options.Method is null || method.Name == options.Method)];
        if (methods.Exists(method => method.Settings.Any(isAffordable)))
        {
            methods.RemoveAll(method => !method.Settings.Any(isAffordable));
        }

        List<Candidate> tried = [.. methods.SelectMany(method => search.Try(
            method,
            [.. method.Settings.Where(isAffordable)
                .DefaultIfEmpty(method.Settings.MinBy(setting => PodBudget.MultiplyAdds(layout, setting))!)],
            share => advance(share / methods.Count)))];
        Candidate chosen = search.Choose(tried);
        IEnumerable<Candidate> best = tried.OrderBy(each => each.Error).Prepend(chosen).DistinctBy(each => each.Method);
        return new Fitted(
            search.Fit(chosen), chosen.Setting.StepsPerRow, search.HeldOutErrorsBw(chosen), [.. best.Select(AttemptOf)]);
    }

    public Fitted Adapt(Lesson lesson, FloatNetwork general, Action<double> advance)
    {
        ModelLayout layout = lesson.Layout;
        var method = new AdaptedMethod(
            general, layout.StepsPerRow, Math.Min(general.Layers[^1].InputCount, layout.OutputCount),
            lesson.Examples.DistinctBy(example => example.Trial.Entry.Path).Count() > 2);
        var search = new Search(layout, lesson.Examples, lesson.Folds, lesson.Options.Seed);
        Candidate chosen = search.Try(method, [.. method.Settings], advance).MinBy(candidate => candidate.Error)!;
        return new Fitted(search.Fit(chosen), layout.StepsPerRow, search.HeldOutErrorsBw(chosen), [AttemptOf(chosen)]);
    }

    private static Attempt AttemptOf(Candidate tried) => new(tried.Method.Name, tried.Setting.Description, tried.Error);
}
