using Wearable.Core;
using Wearable.DataSets;
using Wearable.DataSets.References;
using Wearable.Networks.Sequences;

namespace Wearable.Evaluation.Scoring;

/// <summary>One leg from a measured contact to its next, beside what a model of the whole body made of it.</summary>
/// <param name="Curves">Those that were measured throughout.</param>
internal sealed record Cycle(
    IReadOnlyDictionary<Quantity, CurvePair> Curves, double MeasuredSpeedMps, double EstimatedSpeedMps, double HeightM)
{
    /// <summary>Of a mean cycle, from one contact to just before the next.</summary>
    public const int Points = 100;

    // A longer wait for a foot's next contact means that one is not listed.
    private const double LongestCycleS = 2;

    public static IEnumerable<Cycle> Cut(TestedTrial tested)
    {
        Trial trial = tested.Trial;
        foreach (Side side in new[] { Side.Left, Side.Right })
        {
            var measured = tested.Model.Curves.Select(quantity => new SidedQuantity(side, quantity))
                .Select(curve => (SidedQuantity: curve, Values: curve.Measured(trial))).ToList();
            List<Contact> contacts = [.. trial.Contacts.Where(contact => contact.Side == side)];
            foreach ((int index, Contact contact) in contacts.Index())
            {
                double endS = double.IsFinite(contact.StrideEndS)
                    ? contact.StrideEndS
                    : contacts.ElementAtOrDefault(index + 1)?.ContactS ?? double.NaN;
                if (endS - contact.ContactS is > 2 * Imu.SampleS and < LongestCycleS
                    && StepScorer.Counts(trial.Stream, contact.ContactS, endS))
                {
                    Range span = SampleAfter(contact.ContactS)..SampleAfter(endS);
                    yield return new Cycle(
                        measured.Where(curve => Array.TrueForAll(curve.Values[span], float.IsFinite)).ToDictionary(
                            curve => curve.SidedQuantity.Quantity,
                            curve => new CurvePair(
                                curve.Values[span], Part(tested.Replay.Body?.Curves[curve.SidedQuantity], span))),
                        double.IsFinite(contact.SpeedMps) ? contact.SpeedMps : trial.Entry.SpeedMps,
                        Part(tested.Replay.Body?.SpeedMps, span).Average(),
                        trial.Entry.HeightM);
                }
            }
        }

        int SampleAfter(double timeS) => (int)Math.Ceiling((timeS - trial.Stream.StartS) * Imu.RateHz);

        // A recording in which no step was found has no estimate, which counts as zero.
        static float[] Part(float[]? values, Range span) => values?[span] ?? new float[span.End.Value - span.Start.Value];
    }

    public static Cycle Mean(IReadOnlyList<Cycle> cycles)
    {
        return new Cycle(
            cycles.SelectMany(cycle => cycle.Curves).GroupBy(curve => curve.Key, curve => curve.Value).ToDictionary(
                pairs => pairs.Key,
                pairs => new CurvePair(Of(pairs.Select(pair => pair.Measured)), Of(pairs.Select(pair => pair.Estimated)))),
            cycles.Select(cycle => cycle.MeasuredSpeedMps).Mean(),
            cycles.Select(cycle => cycle.EstimatedSpeedMps).Mean(),
            cycles.Select(cycle => cycle.HeightM).Mean());

        static float[] Of(IEnumerable<float[]> curves) =>
            Array.ConvertAll(curves.Select(curve => Stretch(curve, Points)).ToList().MeanCurve(), value => (float)value);
    }

    /// <summary>With another cycle's measurements in place of the estimates.</summary>
    public Cycle GuessedFrom(Cycle other) => this with
    {
        Curves = Curves.Where(curve => other.Curves.ContainsKey(curve.Key)).ToDictionary(
            curve => curve.Key,
            curve => curve.Value with { Estimated = Stretch(other.Curves[curve.Key].Measured, curve.Value.Measured.Length) }),
        EstimatedSpeedMps = other.MeasuredSpeedMps,
    };

    /// <summary>Over those of these curves that were measured; NaN if none was.</summary>
    public double Rmse(params Quantity[] quantities) =>
        Math.Sqrt(quantities.Select(quantity => Math.Pow(Curves.GetValueOrDefault(quantity)?.Rmse ?? double.NaN, 2)).Mean());

    private static float[] Stretch(float[] curve, int count) =>
        [.. Enumerable.Range(0, count).Select(point => Sequence.At(curve, (point + 0.5) * curve.Length / count - 0.5))];
}
