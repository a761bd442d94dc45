using System.Security.Cryptography;
using System.Text;
using Wearable.IO;

namespace Wearable.Benchmarks.Fuzzing;

/// <summary>Gives a target inputs, each of which follows from its number alone.</summary>
internal sealed class Fuzzer(FuzzTarget target) : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("wearable-fuzz-");

    public Input[] Seeds { get; } = [.. target.Seeds()];

    /// <summary>A seed with one of its parts changed, and now and then two.</summary>
    public Input Make(int number)
    {
        // The first draws of generators with neighbouring seeds are alike.
        var random = new Random(BitConverter.ToInt32(SHA256.HashData(Encoding.UTF8.GetBytes($"{target.Name} {number}"))));
        var input = new Input(Seeds[number % Seeds.Length]);
        foreach (string part in random.GetItems([.. input.Keys], random.Next(4) == 0 ? 2 : 1).Distinct())
        {
            input[part] = target.Mutate(part, input[part], random);
        }

        return input;
    }

    /// <summary>Whether the target took the input. An exception is a fault.</summary>
    public bool Try(Input input)
    {
        Array.ForEach(_folder.GetFiles(), file => file.Delete());
        input.WriteTo(_folder.FullName);
        try
        {
            return target.Accepts(input, _folder.FullName);
        }
        catch (InputException refusal)
            when (refusal.Message.Contains(_folder.FullName) && !refusal.Message.Any(char.IsControl))
        {
            return false;
        }
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
