using Wearable.DataSets;
using Wearable.IO;
using Wearable.Networks;
using Wearable.Networks.Files;
using Wearable.Networks.Running;

namespace Wearable.Tests.Training;

public sealed class CheckpointTests : IDisposable
{
    private static readonly List<Trial> Squad = Runs.Squad(2, 2.8, 3.6);
    private static readonly TrainingOptions Lstm = Runs.Options("lstm", "units=4 iterations=4");

    private readonly Scratch _scratch = new();
    private readonly List<string> _told = [];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("lstm", "units=4 iterations=10")]
    [InlineData("ssl", "width=8 blocks=1 batch=2 dropout=0.1 iterations=4")]
    [InlineData("kinetics", "units=4 filters=2 batch=2 bags=2 iterations=4")]
    public void AnInterruptedRunEndsAsAnUnbrokenOneDoes(string method, string settings)
    {
        TrainingOptions options = Runs.Options(method, settings);
        double done = 0, resumed = 0;
        Assert.Throws<OperationCanceledException>(() => Train(options, share =>
        {
            if ((done += share) > 0.67)
            {
                throw new OperationCanceledException();
            }
        }));
        Assert.Empty(_told);
        byte[] bytes = Train(options, share => resumed += share);
        Assert.NotEmpty(_told);
        Assert.Equal(1, resumed, 1e-9);
        Assert.Equal(DesktopTrainer.Train(Squad, options, _ => { }).ToBytes(), bytes);
    }

    [Fact]
    public void OtherDataSeedsOrSettingsStartAfresh()
    {
        Train(Lstm);
        Train(Lstm, trials: [Squad[0].Late(0.01), .. Squad[1..]]);
        Train(Lstm with { Seed = 2 });
        Train(Runs.Options("lstm", "units=4 iterations=5"));
        Train(Runs.Options("lstm", "units=4 iterations=4 learning_rate=0.02"));
        Assert.Empty(_told);
        Train(Lstm);
        Assert.Contains("after 4 of 4 iterations", Assert.Single(_told));
    }

    [Theory]
    [InlineData("", "Delete it")]
    [InlineData("""{"checkpoint_version": 2, "stage": "x"}""", "Update wearable")]
    [InlineData("""{"format_version": 1, "method": "lstm"}""", "not a checkpoint")]
    public void ACheckpointThatCannotBeReadIsRefusedAndKept(string text, string expected)
    {
        Train(Lstm);
        string path = Directory.GetFiles(_scratch.Folder).Single();
        byte[] bytes = text == ""
            ? File.ReadAllBytes(path)[..^9]
            : new TensorFile(text, new Dictionary<string, StoredTensor>()).ToBytes();
        File.WriteAllBytes(path, bytes);
        string message = Assert.Throws<InputException>(() => Train(Lstm)).Message;
        Assert.StartsWith(path, message);
        Assert.Contains(expected, message);
        Assert.Equal(bytes, File.ReadAllBytes(path));
    }

    [Fact]
    public void ACheckpointWithOtherTensorsIsRefused()
    {
        Train(Lstm);
        string path = Directory.GetFiles(_scratch.Folder).Single();
        (Checkpoint.Read(path) with { Weights = new Dictionary<string, StoredTensor>() }).Write(path);
        Assert.Contains("does not fit", Assert.Throws<InputException>(() => Train(Lstm)).Message);
    }

    [Fact]
    public void WeightsThatALastIterationSpoilsAreNotKept()
    {
        Assert.Throws<OperationCanceledException>(() => Train(
            Runs.Options("lstm", "units=4 iterations=2"), _ => throw new OperationCanceledException()));
        string path = Directory.GetFiles(_scratch.Folder).Single();
        var sound = Checkpoint.Read(path);
        StoredTensor squares = sound.Moments[1];
        sound.Moments[1] = squares with { Values = [.. squares.Values.Select(_ => -1f)] };
        sound.Write(path);
        Assert.Contains(
            "diverged at its end",
            Assert.Throws<InputException>(() => Train(Runs.Options("lstm", "units=4 iterations=2"))).Message);
    }

    private byte[] Train(TrainingOptions options, Action<double> advance = null, List<Trial> trials = null)
    {
        var checkpoints = new Checkpoints(_scratch.Folder, _told.Add) { Interval = TimeSpan.Zero };
        return DesktopTrainer.Train(trials ?? Squad, options with { Checkpoints = checkpoints }, advance ?? (_ => { })).ToBytes();
    }
}
