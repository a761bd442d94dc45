using Wearable.Core;
using Wearable.Recordings;

namespace Wearable.Evaluation.Replaying;

/// <summary>Writes steps.csv. Scripts rely on its columns: add new ones, and never rename one.</summary>
internal static class StepsFile
{
    public static void Write(TextWriter text, IReadOnlyList<ReplayedStep> steps, BodySize athlete)
    {
        (string Name, Action<ReplayedStep> Write)[] columns =
        [
            Words("side", step => step.Side == Side.Unknown ? "" : Names.Of(step.Side)),
            Number("contact_s", step => step.ContactS),
            Number("toe_off_s", step => step.ToeOffS),
            Number("emitted_s", step => step.EmittedS),
            Words("gait", step => Names.Of(step.Gait)),
            .. StepMetric.All.Select(metric => Number(metric.Column, step => step[metric])),
            Number("active_peak_n", step => step[StepMetric.ActivePeak] * Imu.GravityMps2 * athlete.MassKg),
            Number("vertical_oscillation_height_percent", step => 100 * step[StepMetric.Oscillation] / athlete.HeightM),
            Words("sensors", step => string.Join(' ', step.Sensors.Select(site => Names.Of(site)))),
            Words("flags", step => string.Join(' ', step.FlagNames)),
        ];
        text.WriteLine(string.Join(',', columns.Select(column => column.Name)));
        foreach (ReplayedStep step in steps)
        {
            for (int index = 0; index < columns.Length; index++)
            {
                columns[index].Write(step);
                text.Write(index < columns.Length - 1 ? "," : text.NewLine);
            }
        }

        (string, Action<ReplayedStep>) Words(string name, Func<ReplayedStep, string> value) =>
            (name, step => text.Write(value(step)));

        (string, Action<ReplayedStep>) Number(string name, Func<ReplayedStep, double?> value) =>
            (name, step => RecordingFile.WriteNumber(text, value(step) ?? double.NaN, 4));
    }
}
