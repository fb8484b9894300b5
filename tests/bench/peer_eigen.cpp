#include <Eigen/Geometry>
#include <algorithm>

#include "bench/peers.h"

void eigen_slerp(size_t key_count, const cn_quat *keys, size_t count, cn_quat *samples) {
    using Key = Eigen::Map<const Eigen::Quaterniond>;
    double step = double(key_count - 1) / double(count - 1);
    for (size_t i = 0; i < count; i++) {
        double t = double(i) * step;
        size_t k = std::min(size_t(t), key_count - 2);
        Eigen::Map<Eigen::Quaterniond> sample(&samples[i].x);
        sample = Key(&keys[k].x).slerp(t - double(k), Key(&keys[k + 1].x));
    }
}
