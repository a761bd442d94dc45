using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Wearable.ModelFiles;

namespace Wearable.Networks.Files;

/// <summary>
/// Named tensors and a text, in the safetensors layout, which PyTorch and others read too: the length of a JSON header, the
/// header, and little-endian floats. It is streamed, since a network of a paper's size is larger than an array can be.
/// </summary>
internal sealed record TensorFile(string Text, IReadOnlyDictionary<string, StoredTensor> Tensors)
{
    private const int LengthBytes = sizeof(long), MostHeaderBytes = 100_000_000;
    private const string Metadata = "__metadata__", TextKey = "wearable", HashKey = "sha256";

    public long SizeBytes => LengthBytes + Header().Length + Tensors.Values.Sum(tensor => tensor.SizeBytes);

    /// <exception cref="InvalidDataException">With the reason.</exception>
    public static TensorFile Read(Stream stream)
    {
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        byte[] opening = reader.ReadBytes(LengthBytes + 1);
        long length = ModelFile.IsForDesktop(opening)
            ? BinaryPrimitives.ReadInt64LittleEndian(opening)
            : throw new InvalidDataException("it is of another kind");
        long start = LengthBytes + length, dataBytes = stream.Length - start;
        if (dataBytes < 0 || length > MostHeaderBytes)
        {
            throw new InvalidDataException(dataBytes < 0 ? "it is cut short" : "it is corrupt: its header is too long");
        }

        // Tensors that overlap could ask for the same bytes without end.
        long left = dataBytes;
        try
        {
            stream.Position = LengthBytes;
            JsonObject header = JsonNode.Parse(reader.ReadBytes((int)length))!.AsObject();
            string text = (string?)header[Metadata]?[TextKey] ?? throw new InvalidDataException("another program wrote it");
            var file = new TensorFile(text, header.Where(entry => entry.Key != Metadata).ToDictionary(
                entry => entry.Key,
                entry => new StoredTensor(
                    entry.Value?["shape"].Deserialize<long[]>() ?? [],
                    Values(entry.Value?["data_offsets"].Deserialize<long[]>()))));
            return file.Hash() != (string?)header[Metadata]![HashKey]
                ? throw new InvalidDataException("it is corrupt: its checksum does not match")
                : file.Tensors.Values.All(tensor => tensor.IsSound)
                ? file
                : throw new InvalidDataException("a tensor does not fill its shape, or is not finite");
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException or ArgumentException)
        {
            throw new InvalidDataException("it is corrupt: its header cannot be read", failure);
        }

        float[] Values(long[]? offsets)
        {
            if (offsets is not [>= 0 and long first, long end] || end < first || end > dataBytes
                || end - first > Array.MaxLength || (left -= end - first) < 0)
            {
                throw new InvalidDataException("it is cut short");
            }

            float[] values = new float[(end - first) / sizeof(float)];
            stream.Position = start + first;
            stream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
            return values;
        }
    }

    public void Write(Stream stream)
    {
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        byte[] header = Header();
        writer.Write((long)header.Length);
        writer.Write(header);
        foreach (StoredTensor tensor in Tensors.Values)
        {
            stream.Write(MemoryMarshal.AsBytes(tensor.Values.AsSpan()));
        }
    }

    private byte[] Header()
    {
        var header = new JsonObject { [Metadata] = new JsonObject { [TextKey] = Text, [HashKey] = Hash() } };
        long at = 0;
        foreach ((string name, StoredTensor tensor) in Tensors)
        {
            header[name] = new JsonObject
            {
                ["dtype"] = "F32",
                ["shape"] = JsonSerializer.SerializeToNode(tensor.Shape),
                ["data_offsets"] = new JsonArray(at, at += tensor.SizeBytes),
            };
        }

        string json = header.ToJsonString();
        return Encoding.UTF8.GetBytes(json.PadRight((json.Length + LengthBytes - 1) / LengthBytes * LengthBytes));
    }

    private string Hash()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes(Text));
        foreach ((string name, StoredTensor tensor) in Tensors.OrderBy(entry => entry.Key, StringComparer.Ordinal))
        {
            hash.AppendData(Encoding.UTF8.GetBytes(name));
            hash.AppendData(MemoryMarshal.AsBytes(tensor.Shape.AsSpan()));
            hash.AppendData(MemoryMarshal.AsBytes(tensor.Values.AsSpan()));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
