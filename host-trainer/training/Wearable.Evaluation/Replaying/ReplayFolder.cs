using Wearable.Core.Signals;
using Wearable.DataSets.References;
using Wearable.Evaluation.Models;
using Wearable.Evaluation.Reports;
using Wearable.Import;
using Wearable.IO;
using Wearable.Recordings;
using Wearable.Recordings.Streams;
using Wearable.Steps;

namespace Wearable.Evaluation.Replaying;

/// <summary>From a recording's file to the files that a replay leaves: all of them, or none.</summary>
internal static class ReplayFolder
{
    public const string StepsName = "steps.csv", ForcesName = "forces.csv", ReportName = "report.html";

    /// <param name="modelPath">Null for the shipped model.</param>
    public static ReplayReport Make(
        string recordingPath,
        IReadOnlyList<Site> sites,
        string? modelPath,
        BodySize athlete,
        string folder,
        bool isSimulated = false,
        ImportOptions? options = null)
    {
        IPlayer player = IPlayer.Open(modelPath);
        if (player is PodPlayer)
        {
            PodSites.Require(sites);
        }

        (Recording recording, IReadOnlyList<string> warnings) = ReplayInput.Open(
            recordingPath,
            column => sites.Any(site => Names.IsImuColumn(column, site)) || Names.IsCurveColumn(column),
            options ?? new ImportOptions());
        ImuStream[] streams = [.. sites.Select(site => ImuStream.From(recording, site))];
        streams[0] = streams[0] with { Warnings = [.. warnings, .. streams[0].Warnings] };
        Replay replay = player.Play([.. streams], recordingPath, athlete.HeightM ?? double.NaN);
        var report = new ReplayReport(Path.GetFileName(recordingPath), replay, isSimulated);
        try
        {
            report = report with { Reference = Reference.From(recording, StridesFile.ReadFor(recordingPath)) };
        }
        catch (InputException unusable)
        {
            // The estimate does not need the measured force, so a fault there must not cost the user the estimate.
            report = report with { ReferenceProblem = unusable.Message };
        }

        foreach (string name in new[] { StepsName, ForcesName, ReportName })
        {
            OutputFiles.CheckWritable(Path.Combine(folder, name), [recordingPath, modelPath]);
        }

        using var files = new OutputFiles();
        files.WriteText(Path.Combine(folder, StepsName), text => StepsFile.Write(text, replay.Steps, athlete));
        files.WriteText(Path.Combine(folder, ForcesName), text => RecordingFile.Write(text, CurveTrack.Recording(replay)));
        files.WriteText(Path.Combine(folder, ReportName), text => text.Write(report.ToHtml()));
        files.Commit();
        return report;
    }
}
