using Wearable.Core;
using Wearable.Recordings.Signals;

namespace Wearable.Import.Forces;

/// <summary>A free plate reads zero, but that is the force on the body only while the feet are in the air.</summary>
internal static class OffPlates
{
    public const double LongestFlightS = 0.25;

    private const double LongestSwingS = 0.75, LongestJumpS = 0.9, LeastStandingS = 1;

    // How long both feet, and one, are surely in the air beside a contact.
    private const double SureFlightS = 0.05, SureSwingS = 0.25;

    private const float LeastPeakBw = 0.3f;

    /// <summary>Makes force and moments unknown wherever a foot may be on the floor beside the plates.</summary>
    /// <param name="signals">By their columns in the recording layout.</param>
    public static void MakeUnknown(Dictionary<string, EvenSignal> signals, string path, Action<string> warn)
    {
        foreach (Side side in Enum.GetValues<Side>())
        {
            string column = Names.Column(side, Quantity.ForceZ);
            if (signals.GetValueOrDefault(column) is not { } vertical || Find(vertical, side) is not [_, ..] spans)
            {
                continue;
            }

            foreach (string own in Names.CurveColumns.Where(curve => curve.Side == side && curve.Quantity < Quantity.HipAngle)
                .Select(curve => Names.Column(side, curve.Quantity)).Where(signals.ContainsKey))
            {
                signals[own] = Without(signals[own], spans);
            }

            warn($"{path}: {column} is left empty for {spans.Sum(span => span.ToS - span.FromS):F1} s, off the plates.");
        }
    }

    private static List<(double FromS, double ToS)> Find(EvenSignal verticalBw, Side side)
    {
        (double longestS, double sureS) = side == Side.Unknown ? (LongestFlightS, SureFlightS) : (LongestSwingS, SureSwingS);
        (float[] force, double rateHz) = (verticalBw.LowPass(30, order: 2).Values, verticalBw.RateHz);

        // For each row, how long the contact lasts that it belongs to. Noise makes none.
        float[] contactS = new float[force.Length];
        foreach ((int start, int end) in Stretches.Where(force.Length, row => force[row] > Step.ContactThresholdBw))
        {
            contactS.AsSpan(start..end).Fill(force[start..end].Max() > LeastPeakBw ? (float)((end - start) / rateHz) : 0);
        }

        var free = Stretches.Where(force.Length, row => contactS[row] == 0 && !float.IsNaN(force[row]))
            .Select(rows => (
                FromS: verticalBw.StartS + rows.Start / rateHz, LengthS: (rows.End - rows.Start) / rateHz,
                BeforeS: contactS.ElementAtOrDefault(rows.Start - 1), AfterS: contactS.ElementAtOrDefault(rows.End)))
            .Where(gap => gap.LengthS > LongestJumpS || Math.Min(gap.BeforeS, gap.AfterS) < LeastStandingS).ToList();

        // Someone who leaves the plates may also be beside them when the recording begins or ends.
        bool isOverground = free.Exists(gap => gap.LengthS > longestS);
        return
        [
            .. free.Where(gap => gap.LengthS > longestS || (isOverground && Math.Min(gap.BeforeS, gap.AfterS) == 0))
                .Select(gap => (
                    FromS: gap.FromS + (gap.BeforeS > 0 ? sureS : 0),
                    ToS: gap.FromS + gap.LengthS - (gap.AfterS > 0 ? sureS : 0)))
                .Where(span => span.ToS > span.FromS),
        ];
    }

    private static EvenSignal Without(EvenSignal signal, List<(double FromS, double ToS)> spans)
    {
        float[] values = [.. signal.Values];
        int Row(double timeS) => (int)Math.Clamp(Math.Round((timeS - signal.StartS) * signal.RateHz), 0, values.Length);
        spans.ForEach(span => values.AsSpan(Row(span.FromS)..Row(span.ToS)).Fill(float.NaN));
        return signal with { Values = values };
    }
}
