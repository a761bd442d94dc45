using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.DataSets.References;
using Wearable.IO;
using Wearable.Recordings;

namespace Wearable.Tests.Recordings;

public class StrideLoopTests
{
    private const double StrideS = 1.1, StanceS = 0.66;

    // As over two plates: only the first contact of each foot has force.
    private static readonly Contact[] Listed =
    [
        new(Side.Left, 0.3, 0.3 + StanceS, 0.3 + StrideS, 1.32, 1.2),
        new(Side.Right, 0.85, 0.85 + StanceS),
        new(Side.Left, 0.3 + StrideS, double.NaN),
    ];

    [Fact]
    public void TheSensorRepeatsWithoutAJumpAtTheSeam()
    {
        (Recording loop, List<Contact> contacts) = StrideLoop.Repeat(Crossing(2), Listed).Value;
        float[] values = loop.Signals["sacrum_acc_z"];
        Assert.True(loop.EndS > 2 * StrideLoop.ShortestCausalS);
        Assert.Equal(values[..^110], values[110..]);

        // The drift of 0.55 a stride is gone, and the wave keeps its place against the contacts.
        double leftS = contacts.Find(contact => contact.Side == Side.Left).ContactS, level = values.Average();
        Assert.All(loop.TimesS, (timeS, sample) => Assert.Equal(level + Wave(timeS - leftS), values[sample], 0.01));
    }

    [Fact]
    public void EachFootsForceMeetsItsRepeatedContacts()
    {
        (Recording loop, List<Contact> contacts) = StrideLoop.Repeat(Crossing(2), Listed).Value;
        Assert.True(contacts.Count > 10);
        Assert.All(contacts.Zip(contacts.Skip(1)), pair =>
        {
            Assert.NotEqual(pair.First.Side, pair.Second.Side);
            Assert.Equal(StrideS / 2, pair.Second.ContactS - pair.First.ContactS, 1e-6);
        });
        Assert.All(contacts, contact =>
        {
            Assert.Equal(StrideS, contact.StrideEndS - contact.ContactS, 1e-6);
            Assert.Equal(contact.Side == Side.Left ? 1.2 : double.NaN, contact.SpeedMps);
            float[] force = loop.Signals[$"{Names.Of(contact.Side)}_grf_z"];
            Assert.All(
                loop.TimesS.Index().Where(time => time.Item > contact.ContactS && time.Item < contact.StrideEndS),
                time => Assert.Equal(Force(time.Item - contact.ContactS), force[time.Index], 0.01));
        });
    }

    [Fact]
    public void EmptyToeOffsAreFilledFromTheRepeatedForce()
    {
        (Recording loop, List<Contact> contacts) =
            StrideLoop.Repeat(Crossing(2), [.. Listed.Select(contact => contact with { ToeOffS = double.NaN })]).Value;
        Assert.True(contacts.Count > 10);
        Assert.All(
            Reference.From(loop, contacts).Contacts.SkipLast(1),
            contact => Assert.Equal(StanceS, contact.ToeOffS - contact.ContactS, 0.02));
    }

    [Fact]
    public void NothingIsRepeatedWithoutAWholeStride()
    {
        Assert.Null(StrideLoop.Repeat(Crossing(2), Listed[1..]));
        Assert.Null(StrideLoop.Repeat(Crossing(1.3), Listed));
        Assert.Null(StrideLoop.Repeat(Crossing(2), [Listed[0] with { Side = Side.Unknown }]));
    }

    [Theory]
    [InlineData(2, true)]
    [InlineData(4, false)]
    public void OnlyAShortTrialIsLoopedAndItSaysSo(double durationS, bool isLooped)
    {
        using var scratch = new Scratch();
        using var strides = new StringWriter();
        StridesFile.Write(strides, Listed);
        scratch.Write("lab/walk.strides.csv", strides.ToString());
        scratch.Write("lab/walk.csv", Crossing(durationS));
        scratch.Write("lab/trials.csv", "file,subject,session,activity\nwalk.csv,a,1,walk\n");
        Trial trial = Assert.Single(new TrialLoader(Site.Sacrum, Assert.Fail).Load([scratch["lab"]]));
        Assert.Equal((isLooped, isLooped), (trial.IsLooped, trial.Reference.Contacts.Count > Listed.Length));
    }

    [Theory]
    [InlineData(Site.Sacrum, "left,0.3,0.9,0.3", "next_initial_contact_s is not after")]
    [InlineData(Site.LeftShank, ",0.3,0.96,\n,0.85,1.51,\n,1.4,2.06,", "both feet and have no side")]
    internal void StridesThatCannotBeUsedAreRefused(Site site, string lines, string expected)
    {
        using var scratch = new Scratch();
        scratch.Write("lab/walk.strides.csv", $"side,initial_contact_s,toe_off_s,next_initial_contact_s\n{lines}\n");
        scratch.Write("lab/walk.csv", Crossing(2).Change((name, values) => name.Contains("grf") ? null : values));
        scratch.Write("lab/trials.csv", "file,subject,session,activity\nwalk.csv,a,1,walk\n");
        Assert.Contains(
            expected,
            Assert.Throws<InputException>(() => new TrialLoader(site, Assert.Fail).Load([scratch["lab"]])).Message);
    }

    private static double Wave(double sinceContactS) => 2 * double.CosPi(4 * sinceContactS / StrideS);

    private static double Force(double sinceContactS) =>
        sinceContactS is > 0 and < StanceS ? double.SinPi(sinceContactS / StanceS) : 0;

    private static Recording Crossing(double durationS)
    {
        double[] timesS = [.. Enumerable.Range(0, (int)(100 * durationS) + 1).Select(sample => sample / 100.0)];
        return new Recording("crossing", timesS, new Dictionary<string, float[]>
        {
            ["sacrum_acc_z"] = Column(timeS => 9.3 + 0.5 * timeS + Wave(timeS - Listed[0].ContactS)),
            ["left_grf_z"] = Column(timeS => Force(timeS - Listed[0].ContactS)),
            ["right_grf_z"] = Column(timeS => Force(timeS - Listed[1].ContactS)),
        });

        float[] Column(Func<double, double> value) => [.. timesS.Select(timeS => (float)value(timeS))];
    }
}
