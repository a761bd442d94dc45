using Wearable.Core.Models;
using Wearable.Core.Signals;
using static Wearable.Core.Tables.TableCursor;

namespace Wearable.Core.Tables;

/// <summary>Reads a weight table. Whatever it accepts runs without overflow or a bad index, on any input.</summary>
internal static class TableReader
{
    public const int HeaderBytes = 10;
    public const int ChecksumBytes = 4;

    private const int WidestLayer = 1024;
    private const int CurveReachDeg = StepWindow.StepDeg;

    /// <exception cref="TableException">With the reason.</exception>
    public static WeightTable Read(byte[] bytes)
    {
        CheckFrame(bytes);
        TableCursor cursor = new(bytes, HeaderBytes, bytes.Length - ChecksumBytes);
        cursor.Int16("sample rate", Imu.RateHz, Imu.RateHz);
        Require(cursor.Scale() == Imu.CountsPerG, "it is for another accelerometer range");
        Require(cursor.Scale() == Imu.CountsPerDegPerS, "it is for another gyroscope range");
        int weightBits = cursor.Byte("weight size", 8, 16);
        Require(weightBits % 8 == 0, "its weights are neither 8 nor 16 bits");
        byte[] description = cursor.Bytes(cursor.Int16("description length", 0, short.MaxValue));
        TableVariant[] variants = new TableVariant[cursor.Byte("number of variants", 1, 32)];
        for (int index = 0; index < variants.Length; index++)
        {
            variants[index] = ReadVariant(cursor, weightBits);
        }

        TableFusion[] fusions = new TableFusion[cursor.Byte("number of fusions", 0, 8)];
        for (int index = 0; index < fusions.Length; index++)
        {
            fusions[index] = ReadFusion(cursor, weightBits, variants);
        }

        Require(cursor.Remaining == 0, "it has bytes after its end");
        return new WeightTable(description, weightBits, variants, fusions);
    }

    // The frame is the same in every version, so damage is never mistaken for a newer table.
    private static void CheckFrame(byte[] bytes)
    {
        for (int at = 0; at < 4 && at < bytes.Length; at++)
        {
            if (bytes[at] != ((WeightTable.Signature >> (8 * at)) & 0xFF))
            {
                throw new TableException(TableFault.NotATable, "it is not a weight table");
            }
        }

        if (bytes.Length < HeaderBytes + ChecksumBytes)
        {
            throw new TableException(TableFault.CutShort, "it is cut short at " + bytes.Length + " bytes");
        }

        int length = Int32At(bytes, 6);
        if (bytes.Length < length)
        {
            throw new TableException(TableFault.CutShort, "it is cut short at " + bytes.Length + " of " + length + " bytes");
        }

        int checksumAt = bytes.Length - ChecksumBytes;
        if (length != bytes.Length || Crc32.Of(bytes, 0, checksumAt) != Int32At(bytes, checksumAt))
        {
            throw new TableException(TableFault.Corrupt, "it is corrupt: its length or checksum does not match");
        }

        int version = bytes[4] | bytes[5] << 8;
        if (version > WeightTable.FormatVersion)
        {
            throw new TableException(
                TableFault.NewerVersion,
                "its format version " + version + " is newer than version " + WeightTable.FormatVersion + ", which this reads");
        }

        Require(version > 0, "its format version is 0");
        if (length > WeightTable.LargestBytes)
        {
            throw new TableException(TableFault.TooLarge, "it is over the limit of " + WeightTable.LargestBytes + " bytes");
        }
    }

    private static TableVariant ReadVariant(TableCursor cursor, int weightBits)
    {
        int tag = cursor.Int16("tag", 0, short.MaxValue);
        ModelLayout layout = ReadLayout(cursor);
        StoredLayer? side = ReadHead(cursor, weightBits, layout), speed = ReadHead(cursor, weightBits, layout);
        StoredLayer[] layers = new StoredLayer[cursor.Byte("number of layers", 1, 8)];
        int width = layout.Form.InputCount(layout);
        for (int index = 0; index < layers.Length; index++)
        {
            layers[index] = ReadLayer(cursor, weightBits);
            Require(layers[index].InputCount == width, "a layer does not fit the one before it");
            width = layers[index].OutputCount;
        }

        Require(width * layout.Form.Passes(layout) == layout.OutputCount, "its last layer does not fit its outputs");
        TableVariant variant = new(layout, side, speed, layers) { Tag = tag };
        variant.Confidence = cursor.Byte("number of confidence layers", 0, 1) == 0
            ? null
            : ReadConfidence(cursor, weightBits, variant.EmbeddingCount);
        return variant;
    }

    private static TableFusion ReadFusion(TableCursor cursor, int weightBits, TableVariant[] variants)
    {
        TableVariant sacrum = variants[cursor.Byte("fused variant", 0, variants.Length - 1)];
        TableVariant leg = variants[cursor.Byte("fused variant", 0, variants.Length - 1)];
        StoredLayer layer = ReadLayer(cursor, weightBits);
        Require(
            sacrum.Layout.Site == Site.Sacrum && leg.Layout.Site != Site.Sacrum && sacrum.Layout.Gait == leg.Layout.Gait
                && sacrum.Layout.Form.ReadsFeatures && layer.InputCount == sacrum.EmbeddingCount + leg.EmbeddingCount
                && layer.OutputCount == sacrum.Layout.OutputCount,
            "a fusion does not fit its variants");
        return new TableFusion(sacrum, leg, layer, ReadConfidence(cursor, weightBits, layer.InputCount));
    }

    private static StoredLayer ReadConfidence(TableCursor cursor, int weightBits, int embeddingCount)
    {
        StoredLayer confidence = ReadLayer(cursor, weightBits);
        Require(
            confidence.InputCount == 2 * embeddingCount && confidence.OutputCount == 1, "a confidence layer has the wrong shape");
        return confidence;
    }

    private static StoredLayer? ReadHead(TableCursor cursor, int weightBits, ModelLayout layout)
    {
        StoredLayer? head = cursor.Byte("number of side or speed layers", 0, 1) == 0 ? null : ReadLayer(cursor, weightBits);
        Require(
            head == null || (head.InputCount <= layout.FeatureCount && head.OutputCount == 1),
            "its side or speed layer has the wrong shape");
        return head;
    }

    private static ModelLayout ReadLayout(TableCursor cursor)
    {
        Site site = (Site)cursor.Byte("site", 0, (int)Site.RightFoot);
        Gait gait = (Gait)cursor.Byte("gait", 0, GaitProfile.All.Length - 1);
        IModelForm form = ModelForms.All[cursor.Byte("form", 0, ModelForms.All.Length - 1)];
        int stepsPerRow = cursor.Byte("number of steps per row", 1, 8);
        InputBins[] inputs = ReadInputs(cursor, StepWindow.EndDeg(site, gait));
        ModelLayout layout = new(site, gait, stepsPerRow, inputs, ReadOutputs(cursor), form);
        string? refusal = form.Refusal(layout);
        Require(refusal == null, refusal!);
        Require((layout.Channels & Channels.AccelerationZ) != 0, "it does not read vertical acceleration");
        Require(layout.Find(Quantity.ForceZ) != null, "it gives no vertical force");
        Require(
            layout.Profile.DetectorGivesEvents || (layout.Find(Quantity.Contact) != null && layout.Find(Quantity.ToeOff) != null),
            "it gives no events, which its site and gait need");
        return layout;
    }

    private static InputBins[] ReadInputs(TableCursor cursor, int endDeg)
    {
        InputBins[] inputs = new InputBins[cursor.Byte("number of inputs", 1, 16)];
        for (int index = 0; index < inputs.Length; index++)
        {
            int channel = cursor.Byte("channel", 0, InputBins.Gyroscope);
            short[] edgesDeg = new short[cursor.Byte("number of bin edges", 2, 255)];
            for (int edge = 0; edge < edgesDeg.Length; edge++)
            {
                int lowDeg = edge == 0 ? StepWindow.StartDeg : edgesDeg[edge - 1] + 1;
                edgesDeg[edge] = (short)cursor.Int16("bin edge", lowDeg, endDeg);
            }

            inputs[index] = new InputBins(channel, edgesDeg);
        }

        return inputs;
    }

    private static OutputPoints[] ReadOutputs(TableCursor cursor)
    {
        OutputPoints[] outputs = new OutputPoints[cursor.Byte("number of outputs", 1, 32)];
        for (int index = 0; index < outputs.Length; index++)
        {
            Quantity quantity = (Quantity)cursor.Byte("quantity", 0, (int)Quantity.AnkleAngle);
            bool isCurve = quantity >= Quantity.ForceX;
            outputs[index] = new OutputPoints(
                quantity,
                cursor.Byte("number of points", isCurve ? 2 : 1, isCurve ? 255 : 1),
                cursor.Int16("first phase", -CurveReachDeg, CurveReachDeg),
                cursor.Byte("phase spacing", 0, 255));
        }

        return outputs;
    }

    private static StoredLayer ReadLayer(TableCursor cursor, int weightBits)
    {
        int inputCount = cursor.Int16("layer's number of inputs", 1, WidestLayer);
        int outputCount = cursor.Int16("layer's number of outputs", 1, WidestLayer);
        int rectifiedCount = cursor.Int16("layer's number of rectified outputs", 0, outputCount);
        Require(inputCount * outputCount <= cursor.Remaining, "a layer is larger than the table");
        StoredLayer layer = new(inputCount, outputCount, rectifiedCount)
        {
            ScaleUnit = cursor.Scale(),
            BiasUnit = cursor.Scale(),
        };
        cursor.Signed(layer.Scales, 0, outputCount, 16);
        cursor.Signed(layer.Biases, 0, outputCount, 16);
        for (int row = 0; row < outputCount; row++)
        {
            int sum = cursor.Signed(layer.Weights, row * inputCount, inputCount, weightBits);
            Require(sum <= StoredLayer.LargestRowSum, "a row's weights are large enough to overflow");
        }

        return layer;
    }
}
