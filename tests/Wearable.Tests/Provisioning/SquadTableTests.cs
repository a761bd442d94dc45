using System.Text;
using Wearable.Core.Signals;
using Wearable.IO;
using Wearable.Provisioning;

namespace Wearable.Tests.Provisioning;

public sealed class SquadTableTests : IDisposable
{
    private static readonly PodRequest Defaults = new() { Folder = "pods", Site = Site.Sacrum };

    private readonly Scratch _scratch = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void CellsOutrankFlagsAndFlagsFillTheRest()
    {
        PodRequest flags = Defaults with { MassKg = 70, HeightM = 1.8, ModelPath = "team.wtb", SerialPort = "COM1" };
        List<PodRequest> pods = Read(
            "name,site,mass_kg,height_m,forward,up,watch_cadence,model,patch,board,image,serial_port\n"
                + "A,right_foot,61.5,1.72,minus_z,x,strides,own\\a.wtb,bmi270.c,m5sticks3,a.bin,COM9\nB,,,,,,,,,,,\n",
            flags);
        var first = new PodRequest
        {
            Folder = Path.Combine("pods", "A"),
            Row = $"{_scratch["squad.csv"]}, line 2",
            Name = "A",
            Site = Site.RightFoot,
            MassKg = 61.5,
            HeightM = 1.72,
            Forward = Axis.MinusZ,
            Up = Axis.X,
            WatchCadence = "strides",
            ModelPath = _scratch["own/a.wtb"],
            PatchPath = _scratch["bmi270.c"],
            Board = TargetBoard.All.Single(board => board.HasBmi270),
            ImagePath = _scratch["a.bin"],
            SerialPort = "COM9",
        };
        Assert.Equal([first, flags with { Folder = Path.Combine("pods", "B"), Name = "B", Row = pods[1].Row }], pods);
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("utf-8", "Our squad\r\n\r\nName;Site;Height (m)\r\nZoë;Left shank;1,72\r\n;;\r\n")]
    [InlineData("utf-16", "name\tsite\theight_m\nZoë\tLEFT-SHANK\t1.72\n")]
    [InlineData("latin1", "height m,site,name\n\"1,72\", left_shank ,\"Zoë\"")]
    public void ATableIsReadAsASpreadsheetSavesIt(string encodingName, string text)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        string path = _scratch.Write("squad.csv", [.. encoding.Preamble, .. encoding.GetBytes(text)]);
        PodRequest pod = Assert.Single(SquadTable.Read(path, Defaults, _warnings.Add));
        Assert.Equal(("Zoë", Site.LeftShank, 1.72), (pod.Name, pod.Site.Value, pod.HeightM.Value));
    }

    [Theory]
    [InlineData("name\nAnn\nBo\nAnn", "line 4", "\"Ann\" is on line 2 too")]
    [InlineData("name\nLane 3\nlane/3", "line 3", "share a folder with \"Lane 3\" on line 2")]
    [InlineData("name,site\n,sacrum", "line 2", "name is empty")]
    [InlineData("name\nA-very-long-name-indeed", "line 2", "\"A-very-long-name-indeed\", which takes 23 bytes")]
    [InlineData("name,height_m\nAnn,172", "line 2", "\"172\". Give it in metres")]
    [InlineData("name,mass_kg\nAnn,61500", "line 2", "\"61500\". Give it in kilograms")]
    [InlineData("name,mass_kg\nAnn,61 kg", "line 2", "plain number")]
    [InlineData("name,site\nAnn,shank", "line 2", "\"shank\". Write one of sacrum, left_shank")]
    [InlineData("name,forward\nAnn,-z", "line 2", "minus_z")]
    [InlineData("name,up\nAnn,x", "line 2", "Give both forward and up")]
    [InlineData("name,board\nAnn,m5stick", "line 2", "m5sticks3")]
    [InlineData("name,patch\nAnn,absent.c", "line 2", "absent.c is missing")]
    [InlineData("name,board,image\nAnn,xiao,a.bin\nBo,tinys3,a.bin", "line 3", "both the xiao and the tinys3")]
    [InlineData("name,Mass (kg),mass_kg\nAnn,60,61", "line 1", "two mass_kg columns")]
    [InlineData("name,site", "lists no pod", "Add a row")]
    [InlineData("athlete,site\nAnn,sacrum", "name column", "docs/firmware.md")]
    public void BadInputIsRefusedWithItsLineAndItsMend(string text, string place, string mend)
    {
        string message = Assert.Throws<InputException>(() => Read(text).ConvertAll(new PodPlanner(_warnings.Add).Plan)).Message;
        Assert.All(["squad.csv", place, mend], words => Assert.Contains(words, message));
    }

    [Fact]
    public void ARowNeedsASiteFromItsCellOrTheFlag()
    {
        PodRequest pod = Read("name\nAnn", Defaults with { Site = null })[0];
        Assert.Contains("line 2: The site", Assert.Throws<InputException>(() => new PodPlanner(_warnings.Add).Plan(pod)).Message);
    }

    [Theory]
    [InlineData("height_cm", "height_m, with values in metres")]
    [InlineData("hieght", "height_m")]
    [InlineData("Weight", "mass_kg")]
    [InlineData("mass_lb", "mass_kg, with values in kilograms")]
    [InlineData("stie", "site")]
    [InlineData("foward", "forward")]
    [InlineData("models", "model")]
    [InlineData("COM port", "serial_port")]
    [InlineData("cadence", "watch_cadence")]
    public void AColumnThatLooksMistypedIsRefused(string column, string meant) =>
        Assert.Contains($"Call it {meant}", Assert.Throws<InputException>(() => Read($"name,{column}\nAnn,1")).Message);

    [Fact]
    public void TheUsersOwnColumnsAreIgnoredWithOneWarning()
    {
        PodRequest pod = Assert.Single(Read("name,note,age,sport,mass_lb,mass_kg\nAnn,new shoes,30,track,135,61"));
        Assert.Equal(61, pod.MassKg);
        Assert.Contains("\"note\", \"age\", \"sport\", \"mass_lb\"", Assert.Single(_warnings));
    }

    [Fact]
    public void ATableOverTheLimitIsRefused()
    {
        string text = "name\n" + string.Join('\n', Enumerable.Range(0, SquadTable.MostPods + 1));
        Assert.Contains("Split the table", Assert.Throws<InputException>(() => Read(text)).Message);
    }

    [Theory]
    [InlineData("Lane 3 (L)", "Lane-3-L")]
    [InlineData("../../up", "up")]
    [InlineData(@"C:\x", "C-x")]
    [InlineData("..", "pod")]
    [InlineData("-rf", "rf")]
    [InlineData("Con", "Con-pod")]
    [InlineData("李娜", "李娜")]
    public void AFolderIsNamedSafely(string podName, string expected) => Assert.Equal(expected, FolderName.Of(podName));

    private List<PodRequest> Read(string text, PodRequest defaults = null) =>
        SquadTable.Read(_scratch.Write("squad.csv", text), defaults ?? Defaults, _warnings.Add);
}
