using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Wearable.Recordings.Models;

namespace Wearable.Training.Desktop.Files;

/// <summary>
/// Named tensors and a text, in the safetensors layout, which PyTorch and others read too: the length of a JSON header, the
/// header, and little-endian floats.
/// </summary>
internal sealed record TensorFile(string Text, IReadOnlyDictionary<string, StoredTensor> Tensors)
{
    private const int LengthBytes = sizeof(long);
    private const string Metadata = "__metadata__", TextKey = "wearable", HashKey = "sha256";

    /// <exception cref="InvalidDataException">With the reason.</exception>
    public static TensorFile Read(byte[] bytes)
    {
        long length = ModelFile.IsForDesktop(bytes)
            ? BinaryPrimitives.ReadInt64LittleEndian(bytes)
            : throw new InvalidDataException("it is of another kind");
        if (length > bytes.Length - LengthBytes)
        {
            throw new InvalidDataException("it is cut short");
        }

        try
        {
            JsonObject header = JsonNode.Parse(bytes.AsSpan(LengthBytes, (int)length))!.AsObject();
            string text = (string?)header[Metadata]?[TextKey] ?? throw new InvalidDataException("another program wrote it");
            int start = LengthBytes + (int)length;

            // Tensors that overlap could ask for the same bytes without end.
            long left = bytes.Length - start;
            var file = new TensorFile(text, header.Where(entry => entry.Key != Metadata).ToDictionary(
                entry => entry.Key,
                entry => new StoredTensor(
                    entry.Value?["shape"].Deserialize<long[]>() ?? [],
                    entry.Value?["data_offsets"].Deserialize<int[]>() is [>= 0 and int first, int end]
                        && first <= end && end <= bytes.Length - start && (left -= end - first) >= 0
                        ? MemoryMarshal.Cast<byte, float>(bytes.AsSpan(start + first, end - first)).ToArray()
                        : throw new InvalidDataException("it is cut short"))));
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
    }

    public byte[] ToBytes()
    {
        var header = new JsonObject { [Metadata] = new JsonObject { [TextKey] = Text, [HashKey] = Hash() } };
        long at = 0;
        foreach ((string name, StoredTensor tensor) in Tensors)
        {
            header[name] = new JsonObject
            {
                ["dtype"] = "F32",
                ["shape"] = JsonSerializer.SerializeToNode(tensor.Shape),
                ["data_offsets"] = new JsonArray(at, at += sizeof(float) * (long)tensor.Values.Length),
            };
        }

        string json = header.ToJsonString();
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        byte[] padded = Encoding.UTF8.GetBytes(json.PadRight((json.Length + LengthBytes - 1) / LengthBytes * LengthBytes));
        writer.Write((long)padded.Length);
        writer.Write(padded);
        foreach (StoredTensor tensor in Tensors.Values)
        {
            writer.Write(MemoryMarshal.AsBytes(tensor.Values.AsSpan()));
        }

        return stream.ToArray();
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
