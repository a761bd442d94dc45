using TorchSharp.Modules;
using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Networks.Sequences;
using static TorchSharp.torch;

namespace Wearable.Networks.Hossain;

/// <summary>
/// Up to three primary models, each a GRU block alone or beside a block of convolutions, flattened into the curves of a whole
/// window. Their estimates are averaged, or weighted sample by sample by the fusion module.
/// </summary>
internal sealed class KineticsNet : nn.Module
{
    public const int WindowSamples = 50;

    // Four poolings leave this much of a window.
    private const int PooledSamples = WindowSamples / 16, DenseUnits = 32, FusionUnits = 128;
    private const double DenseDropout = 0.05;

    private readonly Shape _shape;
    private readonly BatchNorm1d _inputs;
    private readonly List<GruBlock> _recurrent = [];
    private readonly List<(Branch Kind, Sequential? Convolutions, Linear Output, Sequential? Gate)> _branches = [];

    public KineticsNet(Shape shape)
        : base("kinetics")
    {
        _shape = shape;
        register_module("inputs", _inputs = nn.BatchNorm1d(shape.Signals.Length));
        foreach (Branch kind in shape.Branches)
        {
            string name = Recordings.Names.Of(kind);
            if (_recurrent.Count == 0 || !shape.SharesGru)
            {
                _recurrent.Add(Add($"{name}_recurrent", new GruBlock(shape)));
            }

            int features = WindowSamples * (shape.Units / 2) + (kind == Branch.Gru ? 0 : PooledSamples * DenseUnits);
            _branches.Add((
                kind,
                kind == Branch.Gru ? null : Add($"{name}_convolutions", Convolutions(shape, kind)),
                Add($"{name}_output", nn.Linear(features, WindowSamples * shape.Curves)),
                !shape.Fuses || shape.Branches.Length == 1 ? null : Add($"{name}_gate", nn.Sequential(
                    nn.Linear(shape.Curves, FusionUnits), nn.ReLU(), nn.Linear(FusionUnits, shape.Curves), nn.Sigmoid()))));
        }

        T Add<T>(string name, T module)
            where T : nn.Module
        {
            register_module(name, module);
            return module;
        }
    }

    public enum Branch
    {
        Gru,
        Conv1d,
        Conv2d,
    }

    /// <summary>The joint estimate, and then each primary model's own if there are several. Training scores them all.</summary>
    public Tensor[] Estimates(Tensor windows)
    {
        Tensor bySignal = _inputs.forward(windows.transpose(1, 2));
        List<Tensor> recurrent = _recurrent.ConvertAll(block => block.forward(bySignal.transpose(1, 2)));
        Tensor[] primary = [.. _branches.Select((branch, index) =>
        {
            Tensor features = recurrent[_shape.SharesGru ? 0 : index];
            Tensor? convolved = branch.Convolutions?.forward(branch.Kind == Branch.Conv1d ? bySignal : BySensor(bySignal));
            return branch.Output.forward(convolved is null ? features : cat([features, convolved], 1))
                .view(-1, WindowSamples, _shape.Curves);
        })];
        IEnumerable<Tensor> parts = primary.Zip(
            _branches, (estimate, branch) => branch.Gate?.forward(estimate).mul(estimate) ?? estimate / primary.Length);
        return primary.Length == 1 ? primary : [parts.Aggregate((sum, part) => sum + part), .. primary];
    }

    private static Sequential Convolutions(Shape shape, Branch kind)
    {
        List<nn.Module<Tensor, Tensor>> layers = [];
        long[] widths =
        [
            kind == Branch.Conv1d ? shape.Signals.Length : shape.Sites.Length,
            shape.Filters, shape.Filters, 2 * shape.Filters, 2 * shape.Filters,
        ];
        foreach ((int unit, (long inputs, long outputs)) in widths.Zip(widths.Skip(1)).Index())
        {
            // In two dimensions the first two poolings bring a sensor's six axes down to one.
            layers.AddRange(kind == Branch.Conv1d
                ? [nn.Conv1d(inputs, outputs, 3, padding: 1), nn.ReLU(), nn.BatchNorm1d(outputs), nn.MaxPool1d(2)]
                :
                [
                    nn.Conv2d(inputs, outputs, (5, 3), padding: (2, 1)), nn.ReLU(), nn.BatchNorm2d(outputs),
                    nn.MaxPool2d([2, unit < 2 ? 2 : 1]),
                ]);
        }

        // A kernel of one sample is a dense layer on each.
        return nn.Sequential([
            .. layers, nn.Flatten(2),
            nn.Conv1d(widths[^1], 2 * DenseUnits, 1), nn.ReLU(), nn.Dropout(DenseDropout),
            nn.Conv1d(2 * DenseUnits, DenseUnits, 1), nn.ReLU(), nn.Dropout(DenseDropout), nn.Flatten()]);
    }

    // A picture of samples by axes for each sensor. An axis that it lacks stays zero.
    private Tensor BySensor(Tensor bySignal)
    {
        long[] rows = Array.ConvertAll(
            _shape.Signals, signal => (long)Array.IndexOf(_shape.Sites, signal.Site) * Imu.FrameLength + signal.Channel);
        return bySignal.new_zeros(bySignal.shape[0], _shape.Sites.Length * Imu.FrameLength, WindowSamples)
            .index_copy(1, tensor(rows, device: bySignal.device), bySignal)
            .view(-1, _shape.Sites.Length, Imu.FrameLength, WindowSamples).transpose(2, 3);
    }

    /// <param name="Units">Of a GRU block's first layer; the second has half as many.</param>
    /// <param name="Filters">Of the first two convolutions; the others have twice as many.</param>
    public sealed record Shape(
        Signal[] Signals, int Curves, Branch[] Branches, int Units, int Filters, double Dropout, bool SharesGru, bool Fuses)
    {
        public Site[] Sites { get; } = [.. Signals.Select(signal => signal.Site).Distinct()];
    }

    private sealed class GruBlock : nn.Module<Tensor, Tensor>
    {
        private readonly GRU _first, _second;
        private readonly Dropout _dropout;

        public GruBlock(Shape shape)
            : base("recurrent")
        {
            register_module("first", _first = nn.GRU(shape.Signals.Length, shape.Units, batchFirst: true));
            register_module("second", _second = nn.GRU(shape.Units, shape.Units / 2, batchFirst: true));
            register_module("dropout", _dropout = nn.Dropout(shape.Dropout));
        }

        public override Tensor forward(Tensor input) =>
            _dropout.forward(_second.forward(_dropout.forward(_first.forward(input).Item1)).Item1).flatten(1);
    }
}
