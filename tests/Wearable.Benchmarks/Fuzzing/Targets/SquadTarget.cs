using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Pod.Models;
using Wearable.Provisioning;

namespace Wearable.Benchmarks.Fuzzing.Targets;

/// <summary>Each pod of a squad's table must get a folder of its own in the squad's, and three commands.</summary>
internal sealed class SquadTarget() : FuzzTarget("squad")
{
    private const string FileName = "squad.csv";

    private const string Table = """
        Simulated squad
        name,site,mass_kg,height_m,forward,up,watch_cadence,model,board,serial_port,note
        Lane-3,sacrum,61.5,1.72,minus_z,x,strides,own.wtb,m5sticks3,COM5,"new shoes"
        Bahn ä4,left_shank,,,y,x,,,tinys3,/dev/ttyACM1,

        """;

    public override IEnumerable<Input> Seeds() =>
        [Input.Of(FileName, Table), Input.Of(FileName, Table.Replace(',', ';').Replace("61.5;1.72", "61,5;1,72"))];

    public override byte[] Mutate(string part, byte[] bytes, Random random) => TextMutations.OfTable(bytes, random);

    public override bool Accepts(Input input, string folder)
    {
        Input.Of("own.wtb", ModelStore.Shipped(Site.Sacrum, Gait.Run)).WriteTo(folder);
        var defaults = new PodRequest { Folder = Path.Combine(folder, "pods") };
        List<PodPlan> pods = SquadTable.Read(Path.Combine(folder, FileName), defaults, _ => { })
            .ConvertAll(new PodPlanner(_ => { }).Plan);
        Require(
            pods.TrueForAll(pod => Path.GetDirectoryName(Path.GetFullPath(pod.Folder)) == Path.GetFullPath(defaults.Folder)),
            "A pod's folder is not in the squad's.");
        Require(pods.DistinctBy(pod => pod.Folder.ToUpperInvariant()).Count() == pods.Count, "Two pods share a folder.");
        string[] lines = new Instructions(_ => { }).ForSquad(pods, defaults.Folder).Split('\n');
        Require(lines.Count(line => line.StartsWith(' ')) == 1 + 3 * pods.Count, "A cell became a line of its own.");
        return true;
    }
}
