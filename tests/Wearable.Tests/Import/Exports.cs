using Wearable.Import;
using Wearable.IO;

namespace Wearable.Tests.Import;

/// <summary>Writes small exports, and imports them.</summary>
internal static class Exports
{
    public static readonly ImportOptions Usual = new() { MassKg = 70 };

    public static string Lines(int rows, Func<int, FormattableString> row) =>
        string.Concat(Enumerable.Range(0, rows).Select(index => FormattableString.Invariant(row(index)) + "\n"));

    public static Imported Import(this Scratch scratch, string text, ImportOptions options = null, string name = "export.csv") =>
        Importer.Import([scratch.Write(name, text)], options ?? Usual);

    public static string Refusal(this Scratch scratch, string text, ImportOptions options = null) =>
        Assert.Throws<InputException>(() => scratch.Import(text, options)).Message;

    public static void AssertRow(this Imported imported, string prefix, int row, double[] expected, double tolerance = 1e-3) =>
        Assert.All("xyz".Index(), axis =>
            Assert.Equal(expected[axis.Index], imported.Recording.Signals[$"{prefix}_{axis.Item}"][row], tolerance));

    /// <summary><see cref="C3dSample.Step"/>, for someone of 70 kg.</summary>
    public static void AssertStep(this Imported imported, string prefix = "grf")
    {
        const double WeightN = 70 * 9.80665;
        foreach (double timeS in new[] { 0.2, 0.65, 0.8, 0.95 })
        {
            (double forward, double left, double up) = C3dSample.Step(timeS);
            imported.AssertRow(
                prefix, (int)Math.Round(timeS * imported.RateHz), [forward / WeightN, left / WeightN, up / WeightN], 0.004);
        }
    }
}
