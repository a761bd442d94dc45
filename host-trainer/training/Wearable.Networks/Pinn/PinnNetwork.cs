using TorchSharp.Modules;
using Wearable.Core.Signals;
using Wearable.Networks.Pinn.Body;
using Wearable.Networks.Running;
using Wearable.Networks.Sequences;
using static TorchSharp.torch;

namespace Wearable.Networks.Pinn;

/// <summary>An LSTM and two dense layers, from the sensors' sagittal signals and the body's height to its state.</summary>
internal sealed class PinnNetwork : nn.Module
{
    private const int DenseUnits = 128;
    private const double HeightSpreadM = 0.2, SoleScaleM = 0.01;

    // So that the last layer works with numbers of the order of 1. In the order of a body's state.
    private static readonly double[] Scales =
    [
        .. BodyMotion.PositionSpreads, .. BodyMotion.VelocitySpreads, .. BodyMotion.AccelerationSpreads,
        .. Enumerable.Repeat(1.0, BodyMotion.Joints), 2, 2, 1, 1, 0.5, 0.5,
    ];

    private static readonly double[] CrouchRad = [0.4, 0.4, 0.8, 0.8];

    private readonly LSTM _recurrent;
    private readonly Sequential _dense;
    private readonly Standardizer _standardizer;
    private readonly double _noise;

    /// <param name="setting">The value of each of <see cref="PinnHyperparameters"/>.</param>
    public PinnNetwork(IReadOnlyList<Site> sites, Func<Hyperparameter, double> setting)
        : base("pinn")
    {
        int signals = PinnInputs.Axes.Length * sites.Count;
        (int units, int layers) = ((int)setting(PinnHyperparameters.Units), (int)setting(PinnHyperparameters.Layers));
        bool isCausal = setting(PinnHyperparameters.Causal) > 0;
        _noise = setting(PinnHyperparameters.Noise);
        register_module("standardizer", _standardizer = new Standardizer(signals));
        register_module("recurrent", _recurrent = nn.LSTM(
            signals + 1, units, layers, dropout: layers > 1 ? setting(PinnHyperparameters.Dropout) : 0,
            bidirectional: !isCausal));
        Linear last = nn.Linear(DenseUnits, Scales.Length);
        register_module("dense", _dense = nn.Sequential(nn.Linear((isCausal ? 1 : 2) * units, DenseUnits), nn.ReLU(), last));
        register_module(
            "placement",
            Placement = new Placement(
                sites, setting(PinnHyperparameters.FitPlaces) > 0, setting(PinnHyperparameters.FitTilts) > 0));

        // It starts with both soles at the ground, where their force has a gradient, and with bent knees: from straight ones,
        // those without a sensor are as likely to learn to bend backwards.
        using var untracked = no_grad();
        last.weight!.mul_(0.1);
        last.bias!.zero_();
        foreach ((int joint, double angleRad) in CrouchRad.Index())
        {
            last.bias[BodyMotion.FirstJoint + joint].fill_(angleRad / Scales[BodyMotion.FirstJoint + joint]);
        }
    }

    public Placement Placement { get; }

    /// <param name="inputs">All that it will train on, by sample.</param>
    public void Measure(Tensor inputs) => _standardizer.Measure(inputs.narrow(1, 0, inputs.shape[1] - 1));

    /// <param name="inputs">Windows of <see cref="PinnInputs"/>.</param>
    public BodyState Read(Tensor inputs)
    {
        Tensor[] given = inputs.transpose(0, 1).split([inputs.shape[2] - 1, 1], 2);
        Tensor signals = _standardizer.forward(given[0]), heightM = given[1].narrow(0, 0, 1);
        Tensor hidden = _recurrent.forward(cat(
            [training ? signals + _noise * randn_like(signals) : signals, (given[1] - PinnInputs.UsualHeightM) / HeightSpreadM],
            2)).Item1;
        Tensor outputs = _dense.forward(hidden) * tensor(Scales).to(inputs.dtype, inputs.device);
        Tensor[] parts = outputs.permute(2, 1, 0).contiguous()
            .split([BodyMotion.Coordinates, BodyMotion.Coordinates, BodyMotion.Coordinates, BodyMotion.Joints, 2, 2, 2]);
        Tensor standing = nn.functional.pad(heightM * Build.HipHeight, [0, 0, 0, 0, 1, BodyMotion.Coordinates - 2]);

        // The sole's height is fine near the ground, and coarse in the swing.
        return new BodyState(
            new BodyMotion(parts[0] + standing, parts[1], parts[2], heightM),
            parts[3], parts[4].sinh() * SoleScaleM, parts[5], parts[6]);
    }
}
