using Wearable.DataSets;
using Wearable.DataSets.References;
using Wearable.IO;
using Wearable.Recordings;

namespace Wearable.Simulation.Athletes;

/// <summary>Writes simulated runners as a data set, which is also an example of the layout.</summary>
internal static class SimulatedDataSet
{
    private static readonly double[] SpeedsMps = [2.6, 3.3, 4];

    public static void Write(string folder, int people, double trialS, Random random)
    {
        using var files = new OutputFiles();
        List<string> rows = ["file,subject,session,activity,speed_mps,slope_deg,imu"];
        for (int person = 1; person <= people; person++)
        {
            SimulatedRunner runner = SimulatedRunner.Draw(random);
            foreach (double speedMps in SpeedsMps)
            {
                string name = $"simulated{person}_run{speedMps * 10:F0}.csv";
                (Recording recording, List<Contact> contacts) = runner.Run(speedMps, trialS, random);
                Add(files, Path.Combine(folder, name), recording, contacts);
                rows.Add(
                    FormattableString.Invariant(
                        $"{name},simulated{person},1,run,{speedMps},0,{Names.Of(ImuOrigin.Simulated)}"));
            }
        }

        files.WriteText(Path.Combine(folder, TrialList.FileName), text => rows.ForEach(text.WriteLine));
        files.Commit();
    }

    public static void Add(OutputFiles files, string path, Recording recording, List<Contact> contacts)
    {
        files.WriteText(path, text => RecordingFile.Write(text, recording));
        files.WriteText(StridesFile.PathFor(path), text => StridesFile.Write(text, contacts));
    }
}
