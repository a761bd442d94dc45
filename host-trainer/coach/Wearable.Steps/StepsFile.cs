using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Recordings;

namespace Wearable.Steps;

/// <summary>
/// The columns of steps.csv, which are also the last of the coach's export. Scripts rely on them: add new ones, and never
/// rename one.
/// </summary>
internal static class StepsFile
{
    public const int Decimals = 4;

    // Spelled once, since the browser takes long over an enum's name.
    private static readonly string[] SideNames = ["", Names.Of(Side.Left), Names.Of(Side.Right)];
    private static readonly string[] GaitNames = Array.ConvertAll(Enum.GetValues<Gait>(), gait => Names.Of(gait));
    private static readonly string[] SiteNames = Array.ConvertAll(Enum.GetValues<Site>(), site => Names.Of(site));

    private static readonly Column[] Columns =
    [
        Words("side", step => SideNames[(int)step.Side]),
        Number("contact_s", (step, _) => step.ContactS),
        Number("toe_off_s", (step, _) => step.ToeOffS),
        Number("emitted_s", (step, _) => step.EmittedS),
        Words("gait", step => GaitNames[(int)step.Gait]),
        .. StepMetric.All.Select(metric => Number(metric.Column, (step, _) => step[metric])),
        Number("active_peak_n", (step, body) => step[StepMetric.ActivePeak] * Imu.GravityMps2 * body.MassKg),
        Number("vertical_oscillation_height_percent", (step, body) => 100 * step[StepMetric.Oscillation] / body.HeightM),
        Words("sensors", step => string.Join(' ', step.Sensors.Select(site => SiteNames[(int)site]))),
        Words("flags", step => string.Join(' ', Doubts.NamesOf(step.Flags))),
    ];

    public static string Header => string.Join(',', Columns.Select(column => column.Name));

    public static void Write(TextWriter text, IEnumerable<FinishedStep> steps, BodySize athlete)
    {
        text.WriteLine(Header);
        foreach (FinishedStep step in steps)
        {
            WriteRow(text, step, athlete);
        }
    }

    public static void WriteRow(TextWriter text, FinishedStep step, BodySize athlete)
    {
        for (int index = 0; index < Columns.Length; index++)
        {
            Columns[index].Write(text, step, athlete);
            text.Write(index < Columns.Length - 1 ? "," : text.NewLine);
        }
    }

    private static Column Words(string name, Func<FinishedStep, string> value) =>
        new(name, (text, step, _) => text.Write(value(step)));

    private static Column Number(string name, Func<FinishedStep, BodySize, double?> value) =>
        new(name, (text, step, body) => RecordingFile.WriteNumber(text, value(step, body) ?? double.NaN, Decimals));

    private sealed record Column(string Name, Action<TextWriter, FinishedStep, BodySize> Write);
}
