using Wearable.Import.Aligning;
using Wearable.Recordings.Signals;

namespace Wearable.Evaluation.Reports;

/// <summary>Shows two devices' signals on one clock, at both ends of the trial, and the offsets that the fit rests on.</summary>
internal static class AlignmentReport
{
    private const double ShownS = 1.6, DrawnHz = 250;

    public static string ToHtml(string recordingName, IEnumerable<Alignment> alignments)
    {
        var page = new ReportPage($"Clocks of {recordingName}");
        foreach (Alignment alignment in alignments)
        {
            double zeroS = alignment.Fixed.Signal.StartS;
            page.Heading($"{Path.GetFileName(alignment.Moved.Name)} on the clock of {Path.GetFileName(alignment.Fixed.Name)}");
            page.Paragraph(alignment.Summary);
            page.Paragraph(
                $"Confidence is 0 where another offset fits as well and 1 where none fits; under {Alignment.LeastConfidence} "
                + "is refused. The curves should rise together at both ends, and the dots should follow the line.");
            double[] timesS = [.. alignment.Marks.Select(mark => alignment.Map(mark.TimeS) - zeroS)];
            page.Figures(
                Overlay(alignment, "Start", timesS[0]),
                Overlay(alignment, "End", timesS[^1]),
                new Figure("Change of the offset", "Time (s)", "ms", isWide: true)
                    .Line("Fitted", Figure.Dark, timesS, InMs(mark => alignment.Map(mark.TimeS) - mark.TimeS))
                    .Dots("Measured", Figure.Blue, timesS, InMs(mark => mark.OffsetS)));

            double[] InMs(Func<(double TimeS, double OffsetS), double> offsetS) =>
                [.. alignment.Marks.Select(mark => 1000 * (offsetS(mark) - alignment.OffsetS))];
        }

        return page.ToHtml();
    }

    private static Figure Overlay(Alignment alignment, string caption, double middleS)
    {
        double[] timesS =
        [
            .. Enumerable.Range(0, (int)(ShownS * DrawnHz)).Select(point => middleS - ShownS / 2 + point / DrawnHz),
        ];
        double[] Shown(EvenSignal signal) =>
            [
                .. signal.Resample(alignment.Fixed.Signal.StartS + timesS[0], DrawnHz, timesS.Length)
                    .Select(value => (double)value),
            ];
        return new Figure(caption, "Time (s)", "BW or g")
            .Line(Path.GetFileName(alignment.Fixed.Name), Figure.Dark, timesS, Shown(alignment.Fixed.Signal))
            .Line(Path.GetFileName(alignment.Moved.Name), Figure.Orange, timesS, Shown(alignment.Map(alignment.Moved.Signal)));
    }
}
