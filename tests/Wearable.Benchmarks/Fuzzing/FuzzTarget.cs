using Wearable.Benchmarks.Fuzzing.Targets;

namespace Wearable.Benchmarks.Fuzzing;

/// <summary>What a parser is given at once: files, or the entries of a store, by name.</summary>
internal sealed class Input : Dictionary<string, byte[]>
{
    public Input()
    {
    }

    public Input(IEnumerable<KeyValuePair<string, byte[]>> parts)
        : base(parts)
    {
    }

    public static Input Of(string name, byte[] bytes) => new() { [name] = bytes };

    public static Input Of(string name, string text) => Of(name, System.Text.Encoding.UTF8.GetBytes(text));

    public void WriteTo(string folder)
    {
        foreach ((string name, byte[] bytes) in this)
        {
            File.WriteAllBytes(Path.Combine(folder, name.Replace('/', '-')), bytes);
        }
    }
}

/// <summary>A parser, sound inputs for it, and what is done with an input that it takes.</summary>
internal abstract class FuzzTarget(string name)
{
    public static FuzzTarget[] All =>
    [
        new WeightTableTarget(), new PacketsTarget(), new CommandsTarget(), .. FlashTarget.Each, .. FifoTarget.Each,
        new CoachStoreTarget(), new DesktopModelTarget(), new CheckpointTarget(), new RecordingTarget(), new TrialListTarget(),
        new StridesTarget(), new SquadTarget(), .. LabFileTarget.Each,
    ];

    public string Name => name;

    /// <summary>How many inputs the tests give it.</summary>
    public virtual int QuickInputs => 30;

    public abstract IEnumerable<Input> Seeds();

    /// <summary>A changed copy of one part of a seed, with any checksum usually right again.</summary>
    public virtual byte[] Mutate(string part, byte[] bytes, Random random) => Mutations.OfBytes(bytes, random);

    /// <summary>
    /// Parses an input and uses the result. It is refused by returning false, or by a message for the user that names the
    /// file. Any other exception is a fault.
    /// </summary>
    /// <param name="folder">Holds the input as files.</param>
    public abstract bool Accepts(Input input, string folder);

    protected static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidOperationException(otherwise);
        }
    }
}
