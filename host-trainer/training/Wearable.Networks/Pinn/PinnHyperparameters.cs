using Wearable.Networks.Running;

namespace Wearable.Networks.Pinn;

/// <summary>
/// The paper's batch, iterations and learning rate are our guesses, and the losses' weights are our own, since our copy of the
/// paper lacks its table of hyperparameters.
/// </summary>
internal static class PinnHyperparameters
{
    public static readonly Hyperparameter Units = new("units", 64, 256, 1, 2048), Layers = new("layers", 2, 2, 1, 8);

    // On, the network reads only the past.
    public static readonly Hyperparameter Causal = Hyperparameter.Switch("causal", isOn: false);

    // What it reads at once. Keep it near a stride or longer.
    public static readonly Hyperparameter WindowSamples = new("window_samples", 96, 256, 32, 4096);
    public static readonly Hyperparameter BatchWindows = new("batch_windows", 8, 32, 1, 4096);
    public static readonly Hyperparameter Iterations = Hyperparameter.Iterations(24_000, 500_000);
    public static readonly Hyperparameter LearningRate = new("learning_rate", 0.008, 0.001, 1e-6, 0.1) { IsWhole = false };
    public static readonly Hyperparameter Dropout = new("dropout", 0, 0.4, 0, 0.9) { IsWhole = false };

    // Added to the inputs in training, in their standard deviations.
    public static readonly Hyperparameter Noise = new("noise", 0.25, 0.25, 0, 2) { IsWhole = false };

    // Multiplies the weights of the Kane and time losses.
    public static readonly Hyperparameter Physics = new("physics", 1, 1, 0, 100) { IsWhole = false };

    // The share of a foot's highest speed by which it may be out for nothing. The paper's leaves a short run without speed.
    public static readonly Hyperparameter SpeedTolerance = new("speed_tolerance", 0.03, 0.3, 0, 10) { IsWhole = false };

    // Whether the sensors' places and pitch angles are learned.
    public static readonly Hyperparameter FitPlaces = Hyperparameter.Switch("fit_places", isOn: true);
    public static readonly Hyperparameter FitTilts = Hyperparameter.Switch("fit_tilts", isOn: false);

    public static readonly Hyperparameter[] All =
    [
        Units, Layers, Causal, WindowSamples, BatchWindows, Iterations, LearningRate, Dropout, Noise, Physics, SpeedTolerance,
        FitPlaces, FitTilts,
    ];
}
