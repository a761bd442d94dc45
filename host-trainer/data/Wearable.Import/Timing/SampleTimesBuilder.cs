using Wearable.Recordings.Signals;

namespace Wearable.Import.Timing;

/// <summary>From a column of stamps to a timeline: their unit, the rate, and each row's time.</summary>
internal static class SampleTimesBuilder
{
    public const double MostRateHz = 1e6;

    public static SampleTimes Build(Stamps stamps)
    {
        var repair = new StampRepair(stamps);
        List<string> notes = repair.Notes;
        double[] values = repair.Values;
        double origin = values.FirstOrDefault();
        for (int row = 0; row < values.Length; row++)
        {
            values[row] -= origin;
        }

        bool moves = values.Length > 1 && values[^1] is > 1e-12 and < 1e30;
        double? unitS = moves && !stamps.IsCounter ? UnitS(stamps, origin, values, notes) : null;
        SampleTimes timeline = unitS is { } size
            ? FromTimes(values, size, stamps.StatedRateHz, notes) with
            {
                OriginS = origin * size,
                IsCalendar = stamps.Unit == TimeOfDay.Unit || origin * size > 1e9,
                IsTrialTime = size == 1 && stamps.Unit != TimeOfDay.Unit && Math.Abs(origin) < 1e9,
            }
            : FromCounts(stamps, values, moves ? origin : 0, notes);
        return timeline with
        {
            Order =
                repair.Order.Length == stamps.Values.Length && repair.Order.Index().All(row => row.Index == row.Item)
                    ? null
                    : repair.Order,
            Notes = notes,
            Problem =
                (values.Length == 0 ? $"{stamps.Path} has a header but no samples. Export the recording again." : null)
                ?? repair.Problem
                ?? timeline.Problem
                ?? (
                    timeline.DurationS <= EvenClock.LongestS && timeline.RateHz <= MostRateHz
                        ? Limits.MostlyGaps(stamps.Path, timeline.Rows, timeline.DurationS * timeline.RateHz)
                        : $"{stamps.Path}: {stamps.Name} gives {timeline.RateHz:G4} Hz for {timeline.DurationS / 3600:G3} "
                            + "hours; the "
                            + "limits are 1 MHz and 48 hours. Mend any wrong stamp, or give its unit, as in --map \"1=time "
                            + "(ms)\"."),
        };
    }

    // Null if the column only counts samples.
    private static double? UnitS(Stamps stamps, double origin, double[] values, List<string> notes)
    {
        double step = Quantiles.Spread(values.Length - 1)
            .Select(row => values[row + 1] - values[row])
            .Where(size => size > 0)
            .Median();
        if ((stamps.Unit == TimeOfDay.Unit ? 1 : Units.Size(stamps.Unit, Measure.Time)) is { } stated)
        {
            return stated;
        }

        // A device's own microseconds pass a thousand million within the hour, but then do not step by fractions or by one.
        if (Stamps.CalendarUnitS(origin) is { } calendar && step * calendar <= 1.001)
        {
            return calendar;
        }

        double meanStep = Math.Min(step, values[^1] / (values.Length - 1));
        if (step == 1 && meanStep > 0.9)
        {
            return null;
        }

        // Units lie a thousandfold apart, so only one puts the rate between 2 Hz and 2 kHz.
        (double unitS, string name) = meanStep switch
        {
            < 0.5 => (1, "s"),
            < 500 => (1e-3, "ms"),
            < 5e5 => (1e-6, "µs"),
            _ => (1e-9, "ns"),
        };
        if (unitS < 1)
        {
            notes.Add(
                $"{stamps.Name} states no unit, and is read as {name}. If it is not, give it, as in --map \"{stamps.Name}=time "
                + "(us)\".");
        }

        return unitS;
    }

    private static SampleTimes FromCounts(Stamps stamps, double[] counts, double origin, List<string> notes)
    {
        double rateHz = double.IsNaN(stamps.StatedRateHz) ? stamps.GivenRateHz ?? double.NaN : stamps.StatedRateHz;
        double[] slots = counts.Length > 1 && counts[^1] is > 1e-12 and < 1e30
            ? SampleSlots.Find(counts, 1).Slots
            : [.. counts.Select((_, row) => (double)row)];
        if (double.IsNaN(rateHz))
        {
            string cause = stamps.Name == "" ? "it has no time column" : $"{stamps.Name} only counts samples";
            return new SampleTimes(slots, rateHz)
            {
                Problem = $"{stamps.Path} gives no sampling rate: {cause}. Give it with --rate.",
            };
        }

        if (double.IsNaN(stamps.StatedRateHz))
        {
            notes.Add($"It gives no rate, and is read at the {rateHz} Hz that you gave.");
        }

        return new SampleTimes(Array.ConvertAll(slots, slot => slot / rateHz), rateHz, origin / rateHz);
    }

    private static SampleTimes FromTimes(double[] stamps, double unitS, double statedHz, List<string> notes)
    {
        (double[] slots, double slack) = SampleSlots.Find(stamps, 1 / (statedHz * unitS));
        double meanSlot = slots.Average(), meanStamp = stamps.Average(), products = 0, squares = 0;
        for (int row = 0; row < slots.Length; row++)
        {
            products += (slots[row] - meanSlot) * (stamps[row] - meanStamp);
            squares += (slots[row] - meanSlot) * (slots[row] - meanSlot);
        }

        double period = products / squares, measuredHz = 1 / (period * unitS);
        if (Math.Abs(statedHz / measuredHz - 1) > 0.02)
        {
            notes.Add($"It states {statedHz:G6} Hz, but its stamps give {measuredHz:G6} Hz, which is used.");
        }

        // A round rate is taken if it moves no sample by a tenth of a period.
        double rateHz = Array.Find(
            [statedHz, Math.Round(measuredHz), measuredHz], round => Math.Abs(round / measuredHz - 1) * slots[^1] < 0.1);
        double[] strays = [.. stamps.Select((stamp, row) => stamp - meanStamp - (slots[row] - meanSlot) * period)];
        double[] timesS = Array.ConvertAll(slots, slot => slot / rateHz);
        if (Array.Exists(strays, stray => Math.Abs(stray) > slack))
        {
            FollowWander(timesS, strays, slots, unitS, (int)Math.Clamp(4 * slack / period, 10, 1e5), rateHz);
        }

        return new SampleTimes(timesS, rateHz);
    }

    // Where the pace itself changes, the times follow the stamps' running mean, which never reaches across a gap.
    private static void FollowWander(double[] timesS, double[] strays, double[] slots, double unitS, int reach, double rateHz)
    {
        double[] sums = new double[strays.Length + 1];
        for (int row = 0; row < strays.Length; row++)
        {
            sums[row + 1] = sums[row] + strays[row];
        }

        double firstS = 0;
        for (int row = 0, start = 0, end = 0; row < timesS.Length; row++)
        {
            if (row == end)
            {
                for (start = end++; end < slots.Length && slots[end] - slots[end - 1] < reach; end++)
                {
                }
            }

            int from = Math.Max(start, row - reach), to = Math.Min(end, row + reach + 1);
            double timeS = timesS[row] + (sums[to] - sums[from]) / (to - from) * unitS;
            firstS = row == 0 ? timeS : firstS;
            timesS[row] = row == 0 ? 0 : Math.Max(timeS - firstS, timesS[row - 1] + 0.1 / rateHz);
        }
    }
}
